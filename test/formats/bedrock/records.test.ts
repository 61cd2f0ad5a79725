import { Byte, Float, Int, Short } from 'nbt-ts';
import { expect, test } from 'vitest';
import { detailsOf, inventoriesOf } from '../../../src/inspect/items';
import { type Saved, signOf } from '../../../src/world/saved';
import { textOf } from '../../../src/world/text';
import { actor, bedrockWorld, blockEntity, chunkKey, chunkPuts, item, paletteEntry } from '../../support/bedrock';
import type { Put } from '../../support/leveldb';
import { littleEndianNbt } from '../../support/little-endian-nbt';
import { openWorld } from './open';

async function recordsOf(...puts: Put[]) {
  const { reader, problems } = await openWorld(bedrockWorld({ tables: [chunkPuts(0, 0, () => 'stone')], log: puts }));
  const found = {
    blockEntities: [] as Saved[],
    entities: [] as Saved[],
    count: 0,
    keys: [] as string[],
    problems,
    reader,
  };
  await reader.records.read(
    [
      [0, 0],
      [1, 0],
    ],
    (records) => {
      Object.assign(found, { blockEntities: records.blockEntities(), entities: records.entities() });
      Object.assign(found, { count: records.entityCount, keys: [...records.tag().keys()] });
    },
  );
  return found;
}
const inChunk = (tag: number, ...parts: Buffer[]): Put => [chunkKey(0, 0, 0, tag), Buffer.concat(parts)];

test("items have Java's ids and enchantments, and the tag stays as stored", async () => {
  const Items = [
    item('minecraft:planks', 3, 0, { Block: paletteEntry('planks[wood_type=birch]') }),
    item('minecraft:bow', 1, 5, {
      tag: { ench: [{ id: new Short(22), lvl: new Short(1) }], display: { Name: '{Bow}' } },
    }),
    item('', 0, 6),
  ];
  const [chest] = (await recordsOf(inChunk(49, blockEntity('Chest', 1, 2, 3, { Items })))).blockEntities;
  expect(chest).toMatchObject({ id: 'minecraft:chest', x: 1, y: 2, z: 3 });
  const [{ stacks }] = inventoriesOf(chest.nbt, chest.dataVersion);
  expect(stacks.map(({ id, count, slot, name }) => [id, count, slot, textOf(name)])).toEqual([
    ['minecraft:birch_planks', 3, 0, ''],
    ['minecraft:bow', 1, 5, '{Bow}'],
  ]);
  expect(detailsOf(stacks[1]).enchantments).toEqual([{ id: 'minecraft:infinity', level: 1 }]);
  expect(chest.tag.get('Items')[0].get('Name')).toBe('minecraft:planks');
});

test('signs of both eras', async () => {
  const FrontText = { Text: '"quoted"\n§cred', SignTextColor: new Int(0xffb02e26 | 0), IgnoreLighting: new Byte(1) };
  const { blockEntities } = await recordsOf(
    inChunk(
      49,
      blockEntity('Sign', 0, 0, 0, { Text: 'old' }),
      blockEntity('HangingSign', 1, 0, 0, { FrontText, BackText: { Text: 'b' } }),
    ),
  );
  expect(
    blockEntities
      .flatMap(signOf)
      .map(({ side, lines, color, isGlowing }) => [side, lines.map(textOf).join('|'), color, isGlowing]),
  ).toEqual([
    ['front', 'old|||', 'black', false],
    ['front', '"quoted"|red||', 'red', true],
    ['back', 'b|||', 'black', false],
  ]);
});

test('actors come from the chunk and from its list, and those that no list names are left out', async () => {
  const { entities, count, keys } = await recordsOf(
    inChunk(50, actor('minecraft:cow', [1, 2, 3])),
    [Buffer.concat([Buffer.from('digp'), chunkKey(0, 0, 0)]), 'LISTED..MISSING.'],
    ['actorprefixLISTED..', actor('minecraft:villager_v2', [4, 5, 6], { CustomName: 'Ada' })],
    ['actorprefixUNLISTED', actor('minecraft:pig', [7, 8, 9])],
  );
  expect(entities.map(({ id, x, name }) => [id, x, textOf(name)])).toEqual([
    ['minecraft:cow', 1, ''],
    ['minecraft:villager', 4, 'Ada'],
  ]);
  expect(count).toBe(2);
  expect(keys).toEqual(['version', 'sub_chunks', 'block_entities', 'entities']);
});

test('an actor may be in a chunk, and a region, that has no terrain', async () => {
  const { reader } = await recordsOf(
    [Buffer.concat([Buffer.from('digp'), chunkKey(40, -1, 0)]), 'WANDERER'],
    ['actorprefixWANDERER', actor('minecraft:bee', [640, 70, -1])],
  );
  const visits = [];
  await reader.records.read([[40, -1]], ({ hasTerrain, entityCount }) => visits.push([hasTerrain, entityCount]));
  expect(visits).toEqual([[false, 1]]);
  expect(await reader.records.extraRegions()).toEqual([{ x: 1, z: -1 }]);
});

test('damage ends a list of block entities, and is named', async () => {
  const second = blockEntity('Bed', 1, 0, 0).subarray(0, -3);
  const { blockEntities, problems } = await recordsOf(inChunk(49, blockEntity('Music', 0, 0, 0), second));
  expect(blockEntities.map(({ id }) => id)).toEqual(['minecraft:note_block']);
  expect(problems[0].message).toBe(
    'In chunk 0, 0 of db/000900.log, the block entities cannot be read: bad NBT: it ends too soon.',
  );
});

test('players stand on their feet, and wear their armour', async () => {
  const uuid = '01234567-89ab-cdef-0123-456789abcdef';
  const { reader } = await recordsOf(
    [
      '~local_player',
      actor('minecraft:player', [0, 65.62, 0], {
        DimensionId: new Int(1),
        Armor: [item('minecraft:iron_helmet', 1)],
        Attributes: [{ Name: 'minecraft:health', Current: new Float(7) }],
      }),
    ],
    [`player_server_${uuid}`, actor('minecraft:player', [9, 9, 9])],
    [`player_${uuid}`, littleEndianNbt({ ServerId: `player_server_${uuid}` })],
  );
  const players = [];
  for await (const player of reader.records.players()) players.push(player);
  expect(players.map(({ file, uuid, dimension }) => [file, uuid, dimension])).toEqual([
    ['~local_player', null, 'minecraft:the_nether'],
    [`player_server_${uuid}`, uuid, 'minecraft:overworld'],
  ]);
  expect(players[0].y).toBeCloseTo(64);
  expect(players[0].nbt.Health).toBe(7);
  expect(inventoriesOf(players[0].nbt)).toMatchObject([
    { key: 'Inventory', stacks: [{ id: 'minecraft:iron_helmet', slot: 103 }] },
  ]);
});

test('settings come from level.dat', async () => {
  const level = {
    RandomSeed: -5n,
    GameType: new Int(1),
    Time: 6000n,
    keepinventory: new Byte(1),
    randomtickspeed: new Int(1),
  };
  const { reader } = await openWorld(bedrockWorld({ log: chunkPuts(0, 0, () => 'stone') }, 'W', level));
  expect(await reader.records.settings()).toMatchObject({
    seed: -5n,
    gameMode: 'Creative',
    dayTime: 6000,
    gameRules: [
      ['keepinventory', 'true'],
      ['randomtickspeed', '1'],
    ],
  });
  expect((await reader.records.document('level.dat')).get('LevelName')).toBe('W');
});
