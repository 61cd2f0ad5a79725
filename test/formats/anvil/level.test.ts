import { Float, Int } from 'nbt-ts';
import { expect, test } from 'vitest';
import { findWorlds } from '../../../src/formats/registry';
import { type Files, specOf, under } from '../../support/files';
import { bareWorld, datFile, levelDat } from '../../support/level';

async function open(files: Files) {
  const { found, problems } = await findWorlds(specOf(under('w/', { ...bareWorld('W'), ...files })), 'drop');
  return { ...found[0].world, problems };
}

const player = (Dimension) => ({ Pos: [1.5, 70, -2.5], Rotation: [new Float(90), new Float(10)], Dimension });
const PLACE = { x: 1.5, y: 70, z: -2.5, yaw: 90, pitch: 10 };

test('reads the name without its colour codes, the version, date, icon and spawn', async () => {
  const level = levelDat('§6Gold §lIsle', { LastPlayed: 1700000000000n, DataVersion: new Int(4671) });
  expect(await open({ 'level.dat': level, 'icon.png': 'x' })).toMatchObject({
    name: 'Gold Isle',
    version: '1.21.11',
    dataVersion: 4671,
    lastPlayed: 1700000000000,
    icon: 'w/icon.png',
    player: null,
    spawn: { dimension: 'minecraft:overworld', x: 1, y: 64, z: -3 },
    problems: [],
  });
});

test.each([
  [new Int(-1), 'minecraft:the_nether'],
  [new Int(7), 'legacy:dim7'],
  ['aether:the_aether', 'aether:the_aether'],
])('finds the player in dimension %o', async (stored, dimension) => {
  const world = await open({ 'level.dat': levelDat('W', { Player: player(stored) }) });
  expect(world.player).toEqual({ ...PLACE, dimension });
});

test('finds the player and the spawn of 26.1', async () => {
  const spawn = {
    pos: Int32Array.of(4, 5, 6),
    yaw: new Float(45),
    pitch: new Float(0),
    dimension: 'minecraft:the_end',
  };
  const world = await open({
    'level.dat': levelDat('W', { singleplayer_uuid: Int32Array.of(-1, 0x00020003, 0x00040005, 6), spawn }),
    'players/data/ffffffff-0002-0003-0004-000500000006.dat': datFile(player('minecraft:overworld')),
  });
  expect(world.player).toEqual({ ...PLACE, dimension: 'minecraft:overworld' });
  expect(world.spawn).toEqual({ dimension: 'minecraft:the_end', x: 4, y: 5, z: 6, yaw: 45, pitch: 0 });
});

test('ignores a position or date that cannot be', async () => {
  const world = await open({ 'level.dat': levelDat('W', { Player: { Pos: [NaN, 0, 0] }, LastPlayed: 2n ** 62n }) });
  expect(world).toMatchObject({ player: null, lastPlayed: null });
});

test('falls back on level.dat_old, and then on the name of the folder', async () => {
  const backed = await open({ 'level.dat': new Uint8Array(900), 'level.dat_old': levelDat('Backup') });
  expect(backed).toMatchObject({ name: 'Backup', problems: [{ severity: 'warning', file: 'w/level.dat' }] });
  const lost = await open({ 'level.dat': '', 'level.dat_old': datFile({}) });
  expect(lost).toMatchObject({
    name: 'w',
    spawn: null,
    problems: [{ file: 'w/level.dat' }, { file: 'w/level.dat_old' }],
  });
});

test("reads Forge's block names of 1.7, 1.8 and 1.12", async () => {
  const id = (K: string, V: number) => ({ K, V: new Int(V) });
  for (const FML of [
    { ItemData: [id('\u0001mod:ore', 300), id('\u0002mod:item', 300)] },
    { Registries: { 'fml:blocks': { ids: [id('mod:ore', 300)] } } },
    {
      Registries: {
        'minecraft:blocks': { ids: [id('mod:ore', 300)] },
        'minecraft:items': { ids: [id('mod:item', 9)] },
      },
    },
  ]) {
    expect((await open({ 'level.dat': datFile({ Data: {}, FML }) })).numericNames).toEqual({ 300: 'mod:ore' });
  }
});
