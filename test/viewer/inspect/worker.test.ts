import { expect, it } from 'vitest';
import { findWorlds } from '../../../src/anvil/find-worlds';
import type { PickRequest } from '../../../src/inspect/pick/picker';
import { InspectWorker } from '../../../src/viewer/inspect/inspect-worker';
import { specOf } from '../../support/files';
import { furnishedWorld } from '../../support/furnished';
import { datFile } from '../../support/level';

it('picks what a mapping draws, and tells the true state', async () => {
  const { world, tree } = (await findWorlds(specOf(furnishedWorld()), 'world')).found[0];
  const spec = {
    kind: 'save' as const,
    files: tree,
    dimension: world.dimensions[0],
    numericNames: {},
    showUnfinished: false,
  };
  const worker = new InspectWorker();
  worker.open(spec, { spec, world });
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
    holder: { id: 'minecraft:chest' },
  });
  expect(await pickWith('minecraft:air')).toMatchObject({
    block: { position: [20, 8, 24] },
    drawnAs: null,
    holder: null,
  });
});

it('opens the dropped files that are NBT, and names the one that is not', async () => {
  const files = { 'a.dat': datFile({ n: 1n }), 'b.dat': 'words', 'c.nbt': datFile({}) };
  const { node, problems } = await new InspectWorker().looseFiles(specOf(files));
  expect(node).toMatchObject({ keys: ['a.dat', 'c.nbt'] });
  expect(problems).toMatchObject([
    { severity: 'error', message: expect.stringMatching(/^b\.dat cannot be read: it is not NBT/) },
  ]);
});
