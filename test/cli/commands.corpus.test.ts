import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lodescope } from '../support/command';
import { corpusPath, hasCorpus } from '../support/corpus';

test.skipIf(!hasCorpus)('stats matches every count of a real world', async () => {
  const path = corpusPath('worlds', 'spawn-1.21.11-distant-horizons');
  const expected = { chunks: 0, finishedChunks: 0, blocks: {} };
  for (const region of Object.values(JSON.parse(readFileSync(join(path, 'expected.json'), 'utf8')).regions)) {
    expected.chunks += region.chunks;
    expected.finishedChunks += region.fullChunks;
    for (const [name, count] of Object.entries(region.blocks))
      expected.blocks[name] = (expected.blocks[name] ?? 0) + count;
  }
  const { chunks, finishedChunks, blocks } = (await lodescope('stats', path, '--json')).json();
  expect({ chunks, finishedChunks, blocks }).toEqual(expected);
});
