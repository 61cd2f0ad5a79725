import { Byte, Int } from 'nbt-ts';
import { expect, it } from 'vitest';
import { InspectWorker } from '../../../src/features/inspect/inspect-worker';
import { findWorlds } from '../../../src/formats/registry';
import type { PickRequest } from '../../../src/inspect/pick/picker';
import { chunkNbt } from '../../support/chunks';
import { specOf } from '../../support/files';
import { furnishedWorld } from '../../support/furnished';
import { datFile } from '../../support/level';
import { worldFiles } from '../../support/regions';

async function workerOn(files) {
  const { world, tree } = (await findWorlds(specOf(files), 'world')).found[0];
  const spec = {
    kind: 'save' as const,
    files: tree,
    dimension: world.dimensions[0],
    world,
    showUnfinished: false,
  };
  const worker = new InspectWorker();
  worker.open(spec, spec);
  return worker;
}

it.each([
  ['north', [16, 5], [15, 5]],
  ['south', [15, 5], [16, 5]],
  ['east', [5, 6], [5, 5]],
  ['west', [5, 5], [5, 6]],
])('either half of a double chest that faces %s shows both, the right one first', async (facing, right, left) => {
  const halves = [
    [right, 'right', 'apple'],
    [left, 'left', 'bone'],
  ];
  const chunks = [0, 1].map((x) => {
    const here = halves.filter(([at]) => at[0] >> 4 === x);
    const block_entities = here.map(([at, , item]) => ({
      id: 'minecraft:chest',
      x: new Int(at[0]),
      y: new Int(1),
      z: new Int(at[1]),
      Items: [{ id: item, count: new Int(1), Slot: new Byte(2) }],
    }));
    const block = (...place) => {
      const half = here.find(([at]) => String(place) === `${at[0]},1,${at[1]}`);
      return half && `minecraft:chest[facing=${facing},type=${half[1]},waterlogged=false]`;
    };
    return { x, z: 0, nbt: chunkNbt({ x, z: 0, sections: [0, 0], block, fields: { block_entities } }) };
  });
  const worker = await workerOn(worldFiles(chunks));
  for (const [x, z] of [right, left]) {
    const ray = { origin: [x + 0.5, 9, z + 0.5], direction: [0, -1, 0] };
    const { record } = await worker.pick({ ray, stretches: [[0, 9]], throughWater: false });
    expect(record.inventories).toMatchObject([
      {
        slots: 54,
        stacks: [
          { id: 'minecraft:apple', slot: 2 },
          { id: 'minecraft:bone', slot: 29 },
        ],
      },
    ]);
  }
});

it('picks what a mapping draws, and tells the true state', async () => {
  const worker = await workerOn(furnishedWorld());
  const pickWith = (to) => {
    const request: PickRequest = {
      ray: { origin: [20.5, 20, 24.5], direction: [0, -1, 0] },
      stretches: [[0, 50]],
      throughWater: false,
    };
    worker.setLook({ packs: [], mappings: [{ from: 'minecraft:chest', to, stateForState: false }], world: null });
    return worker.pick(request);
  };
  expect(await pickWith('minecraft:gold_block')).toMatchObject({
    block: {
      state: 'minecraft:chest[facing=north,type=single,waterlogged=false]',
      box: { min: [20, 9, 24], max: [21, 10, 25] },
    },
    drawnAs: 'minecraft:gold_block',
    record: { id: 'minecraft:chest' },
  });
  expect(await pickWith('minecraft:air')).toMatchObject({
    block: { position: [20, 8, 24] },
    drawnAs: null,
    record: null,
  });
});

it('opens the dropped files that are NBT, and names the one that is not', async () => {
  const files = { 'a.dat': datFile({ n: 1n }), 'b.dat': 'words', 'c.nbt': datFile({}) };
  const { node, problems } = await new InspectWorker().looseFiles(specOf(files));
  expect([...node.keys()]).toEqual(['a.dat', 'c.nbt']);
  expect(problems).toMatchObject([
    { severity: 'error', message: expect.stringMatching(/^b\.dat cannot be read: it is not NBT/) },
  ]);
});
