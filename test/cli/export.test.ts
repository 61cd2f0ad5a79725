import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { gzipped, sponge } from '../formats/schematic/writers';
import { chunkNbt } from '../support/chunks';
import { lodescope } from '../support/command';
import { folderOfFiles, under } from '../support/files';
import { complaintsAbout, readGlb, readStl } from '../support/models';
import { PACK_META, png, zipped } from '../support/packs';
import { worldFiles } from '../support/regions';

vi.mock('../../src/cli/node-pool', async () => (await import('../support/model-pool')).localNodePool);

const stonePack = (colour) => zipped({ ...PACK_META, 'assets/minecraft/textures/block/stone.png': png(() => colour) });

function inputs() {
  const nbt = chunkNbt({ x: 0, z: 0, block: (_x, y) => (y < 8 ? 'minecraft:stone' : undefined) });
  const folder = folderOfFiles({
    ...under('world/', worldFiles([{ x: 0, z: 0, nbt }])),
    'hut.schem': gzipped(sponge({ size: [3, 4, 5], block: () => 'minecraft:bricks' }, 2)),
    'red.zip': stonePack([255, 0, 0, 255]),
    'blue.zip': stonePack([0, 0, 255, 255]),
    'notes.txt': 'not a pack',
  });
  return (name: string) => join(folder, name);
}

const BOX = ['--from', '2,5,2', '--to', '5,20,3'];

test('writes a box of a world in the last of its packs', async () => {
  const at = inputs();
  const packs = ['--pack', at('red.zip'), '--pack', at('blue.zip')];
  expect(await lodescope('export', at('world'), at('out.glb'), ...BOX, ...packs)).toMatchObject({ status: 0, err: '' });
  const glb = new Uint8Array(readFileSync(at('out.glb')));
  expect(await complaintsAbout(glb)).toEqual([]);
  const { max, parts } = await readGlb(glb);
  expect(max).toEqual([4, 3, 2]);
  expect([...parts[0].image.data.subarray(0, 3)]).toEqual([0, 0, 255]);
});

test('a schematic needs no box', async () => {
  const at = inputs();
  expect((await lodescope('export', at('hut.schem'), at('hut.STL'))).status).toBe(0);
  expect(readStl(readFileSync(at('hut.STL')))).toMatchObject({ min: [0, 0, 0], max: [3, 5, 4], badEdges: 0 });
});

test.each([
  ['out.obj', BOX, 2, 'must end in .glb or .stl'],
  ['out.glb', [], 2, 'give a box'],
  ['out.glb', ['--from', '1,2,3'], 2, 'both --from and --to'],
  ['out.glb', ['--from', '1,2', '--to', '1,2,3'], 2, '--from must be X,Y,Z'],
  ['out.glb', ['--from', '-1000,0,-1000', '--to', '1000,9,1000'], 2, 'would fit at level 2'],
  ['out.glb', [...BOX, '--level', '5'], 2, 'from 0 to 4'],
  ['out.glb', [...BOX, '--at', '5'], 2, 'is for recordings'],
  ['world/out.glb', BOX, 2, 'inside the save'],
  ['missing/out.glb', BOX, 1, 'cannot be written'],
  ['out.glb', [...BOX, '--pack', 'notes.txt'], 1, 'notes.txt cannot be used as a pack'],
  ['out.glb', ['--from', '100,0,100', '--to', '110,9,110'], 1, 'holds no blocks'],
])('refuses %s with %j', async (out, args, status, message) => {
  const at = inputs();
  const result = await lodescope(
    'export',
    at('world'),
    at(out),
    ...args.map((arg) => (arg.endsWith('.txt') ? at(arg) : arg)),
  );
  expect([result.status, existsSync(at(out))]).toEqual([status, false]);
  expect(result.err).toContain(message);
});
