import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { inputAt, openWorld } from '../../src/cli/input';
import { lodescope } from '../support/command';
import { corpusPath, hasCorpus } from '../support/corpus';
import { folderOfFiles } from '../support/files';
import { complaintsAbout, readStl } from '../support/models';

vi.mock('../../src/cli/node-pool', async () => (await import('../support/model-pool')).localNodePool);

async function expectGoodModels(path: string, ...args: string[]) {
  const folder = folderOfFiles({});
  for (const name of ['out.glb', 'out.stl']) {
    const { status, err } = await lodescope('export', path, join(folder, name), ...args);
    expect(status, err).toBe(0);
  }
  expect(await complaintsAbout(new Uint8Array(readFileSync(join(folder, 'out.glb'))))).toEqual([]);
  expect(readStl(readFileSync(join(folder, 'out.stl'))).badEdges).toBe(0);
}

describe.skipIf(!hasCorpus)('real files give a valid glTF and a watertight STL', () => {
  test.each([
    'worlds/arena-upgraded-1.12-to-1.18',
    'worlds/mcregion-beta',
    'bedrock/1.16.100-village.mcworld',
    'distant-horizons/dh-format1-xz.sqlite',
  ])('%s', async (name) => {
    const { world, reader, report } = await openWorld(await inputAt(corpusPath(name)));
    const [{ id, regions }] = world.dimensions;
    const { columns } = await reader.open(id, { showUnfinished: false, report });
    const largest = regions.toSorted((a, b) => b.size - a.size)[0];
    const chunks = await columns.chunksIn(largest.x, largest.z);
    const [x, z] = chunks[chunks.length >> 1].map((chunk) => chunk * 16);
    await expectGoodModels(corpusPath(name), '--from', `${x - 5},20,${z - 5}`, '--to', `${x + 10},255,${z + 10}`);
  });

  test('a schematic in a pack', () =>
    expectGoodModels(
      corpusPath('schematics/sponge-v2-house.schem'),
      '--pack',
      corpusPath('packs/pixel-perfection-1.19.3.zip'),
    ));

  test('a recording', () =>
    expectGoodModels(
      corpusPath('replays/1.16.5-cut-camera-path.mcpr'),
      '--from=-256,0,-256',
      '--to=255,255,255',
      '--level=4',
    ));
});
