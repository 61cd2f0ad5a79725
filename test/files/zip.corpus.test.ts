import { readdirSync, readFileSync } from 'node:fs';
import { Uint8ArrayReader, ZipReader } from '@zip.js/zip.js';
import { expect, test } from 'vitest';
import { readDirectory } from '../../src/files/zip/directory';
import { corpusPath, hasCorpus } from '../support/corpus';

test.skipIf(!hasCorpus)('lists real zips as zip.js does', async () => {
  const paths = readdirSync(corpusPath(), { recursive: true }).filter((path) => /\.(zip|mcpr)$/.test(path));
  expect(paths.length).toBeGreaterThan(3);
  for (const path of paths) {
    const bytes = new Uint8Array(readFileSync(corpusPath(path)));
    const theirs = (await new ZipReader(new Uint8ArrayReader(bytes)).getEntries())
      .filter(({ directory, filename }) => !directory && !/__MACOSX|\.DS_Store/.test(filename))
      .map((entry) => [entry.filename, entry.offset, entry.compressedSize, entry.uncompressedSize].join());
    const ours = await readDirectory({ path, size: bytes.length, read: async (a, b) => bytes.subarray(a, b) });
    expect([...ours.values()].map((entry) => [entry.path, entry.offset, entry.packedSize, entry.size].join())).toEqual(
      theirs,
    );
  }
});
