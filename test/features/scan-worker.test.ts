import { expect, test, vi } from 'vitest';
import { ScanWorker } from '../../src/features/search/scan-worker';
import { findWorlds } from '../../src/formats/registry';
import { specOf } from '../support/files';
import { town } from '../support/town';

test('a scan reads a dropped region file in two pieces: its header, and all its chunks', async () => {
  const [{ world, tree }] = (await findWorlds(specOf(town()), 'town')).found;
  const reads = vi.spyOn(tree.files.find(({ path }) => path === 'region/r.0.0.mca').file, 'slice');
  const worker = new ScanWorker();
  await worker.open({ world, files: tree });
  const origin = { dimension: 'minecraft:overworld', x: 0, y: 0, z: 0 };
  const query = { kind: 'block', text: 'diamond', dimension: null, origin };
  const hits = [];
  for (const patch of await worker.plan(query)) hits.push(...(await worker.search(patch, query, Infinity)).hits);
  expect(hits.map(({ at }) => String(at))).toEqual(['10,2,10', '40,2,40', '41,3,40']);
  expect(reads).toHaveBeenCalledTimes(2);
});
