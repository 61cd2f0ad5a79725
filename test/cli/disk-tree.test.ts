import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DiskTree } from '../../src/cli/disk-tree';
import { streamFile } from '../../src/files/file-tree';
import { folderOfFiles } from '../support/files';

test('follows a link to another disk, but not round in a circle', async () => {
  const top = folderOfFiles({ 'w/level.dat': 'x', 'big/r.0.0.mca': 'abc' });
  symlinkSync(join(top, 'big'), join(top, 'w/region'), 'junction');
  symlinkSync(join(top, 'w'), join(top, 'big/back'), 'junction');
  const tree = new DiskTree({ kind: 'disk', path: join(top, 'w'), followLinks: true });
  expect((await tree.list()).map(({ path, size }) => [path, size])).toEqual([
    ['level.dat', 1],
    ['region/r.0.0.mca', 3],
  ]);
  expect(await tree.read('region/r.0.0.mca', 1, 99)).toEqual(Uint8Array.of(98, 99));
  await expect(tree.read('../big/r.0.0.mca')).rejects.toThrow('does not exist');
});

test.each([0, 1 << 20, (2 << 20) + 1])('streams a file of %i bytes', async (size) => {
  const tree = new DiskTree({ kind: 'disk', path: folderOfFiles({ f: new Uint8Array(size) }), followLinks: false });
  let total = 0;
  for await (const piece of streamFile(tree, 'f')) total += piece.length;
  expect(total).toBe(size);
});
