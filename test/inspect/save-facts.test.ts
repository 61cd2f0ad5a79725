import { Byte, Int } from 'nbt-ts';
import { describe, expect, it } from 'vitest';
import { builtInLook } from '../../src/blocks/built-in';
import { iconsOf } from '../../src/inspect/details/icons';
import { entitiesIn, findSaved, playersIn, recordsAt } from '../../src/inspect/details/lookups';
import { detailsOf } from '../../src/inspect/details/record-details';
import { MAP_SIDE } from '../../src/inspect/overlays/question';
import { isSlimeChunk } from '../../src/inspect/overlays/slime';
import { MapPainter } from '../../src/inspect/overlays/surface';
import { specOf } from '../support/files';
import { furnishedWorld, SEED } from '../support/furnished';
import { bareWorld, datFile } from '../support/level';
import { regionBytes } from '../support/regions';
import { opened } from './opened-save';

const files = furnishedWorld();

describe('what is at a place', () => {
  it('gives the chunk, the block entity and the entities of both files', async () => {
    const { records } = await opened(specOf(files));
    const { chunk, blockEntity } = await recordsAt(records, [20, 9, 24]);
    expect(chunk).toMatchObject({
      x: 1,
      z: 1,
      status: 'full',
      dataVersion: 4671,
      savedAt: 1_700_000_000,
      file: 'region/r.0.0.mca',
      blockEntityCount: 2,
    });
    expect(chunk.entities).toMatchObject([
      { name: 'Truffle', position: [28.5, 9, 24.5], yaw: 90, traits: { type: 'pig' } },
    ]);
    const { inventories } = detailsOf(blockEntity);
    expect(inventories[0].stacks.map(({ slot }) => slot)).toEqual([0, 4, 8]);
    expect([...(await iconsOf(inventories, builtInLook)).keys()]).toEqual([
      'minecraft:oak_planks',
      'minecraft:red_shulker_box',
    ]);
    expect((await recordsAt(records, [20, 8, 24])).blockEntity).toBeNull();
  });

  it('finds an entity and a player again', async () => {
    const { records } = await opened(specOf(files));
    const [[pig], [player]] = [
      await entitiesIn(records, [
        [0, 0],
        [1, 1],
      ]),
      await playersIn(records),
    ];
    expect(detailsOf(await findSaved(records, pig.ref)).facts).toEqual([['Health', '10']]);
    expect(detailsOf(await findSaved(records, player.ref)).inventories[0].stacks).toMatchObject([
      { id: 'minecraft:apple', count: 3 },
    ]);
  });
});

describe('surveys', () => {
  it('sorts chunks by what they record', async () => {
    const { tally } = await opened(specOf(files));
    expect(await tally({ kind: 'inhabited' })).toEqual({ Never: 15, '50 h or more': 1 });
    expect(await tally({ kind: 'entities' })).toEqual({ None: 15, '1 to 4': 1 });
    expect(await tally({ kind: 'version' })).toEqual({ '1.21.11 (4671)': 16 });
    expect(await tally({ kind: 'size' })).toEqual({ 'Under 2 kB': 16 });
    expect(await tally({ kind: 'saved', now: 1_700_100_000 })).toEqual({ 'Within a week': 16 });
    expect(await tally({ kind: 'biomes', cutY: null })).toEqual({ plains: 128, desert: 128 });
  });

  it('marks and reports damage, also in an entity file', async () => {
    const broken = regionBytes([{ x: 2, z: 3, nbt: Uint8Array.of(10, 0, 0, 99) }]);
    const { tally, problems } = await opened(specOf({ ...files, 'entities/r.0.0.mca': broken }));
    expect(await tally({ kind: 'damaged' })).toEqual({ Readable: 15, Damaged: 1 });
    expect(problems).toMatchObject([{ chunk: [2, 3], file: 'entities/r.0.0.mca' }]);
  });

  it('paints the map where there are blocks under the cut', async () => {
    const { source } = await opened(specOf(files));
    const painter = new MapPainter(builtInLook);
    const pixel = async (x, z, cutY = null) => [
      ...(await painter.paint(source, [0, 0], cutY)).slice(2 * (z * MAP_SIDE + x)).slice(0, 4),
    ];
    expect(Math.min(...(await pixel(62, 62)))).toBeGreaterThan(180);
    expect(await pixel(64, 62)).toEqual([0, 0, 0, 0]);
    expect(await pixel(62, 62, -1)).toEqual([0, 0, 0, 0]);
  });

  it('knows the slime chunks that Java computes, also where its numbers overflow', () => {
    const row = (seed, x, z) => Array.from({ length: 40 }, (_, i) => i).filter((i) => isSlimeChunk(seed, x + i, z));
    expect(row(12345n, -20, 3)).toEqual([9, 13]);
    expect(row(-1657997055290312638n, 1874000, -1873000)).toEqual([9, 10, 32, 38]);
  });
});

describe('world settings', () => {
  it('reads the old layout', async () => {
    const old = {
      RandomSeed: SEED,
      BorderSize: 500,
      BorderCenterX: 8,
      DayTime: 30_000n,
      raining: new Byte(1),
      Difficulty: new Byte(3),
      GameType: new Int(1),
    };
    const info = await (
      await opened(specOf(bareWorld('Old', { ...old, GameRules: { spawnRadius: '1', doFireTick: 'false' } })))
    ).info();
    expect(info).toMatchObject({
      seed: SEED,
      border: { x: 8, z: 0, size: 500 },
      dayTime: 30_000,
      weather: 'Rain',
      difficulty: 'hard',
      gameMode: 'Creative',
    });
    expect(info.gameRules).toEqual([
      ['doFireTick', 'false'],
      ['spawnRadius', '1'],
    ]);
  });

  it("reads the layout of 26.1, a dimension's own files first, and names one that is damaged", async () => {
    const end = 'dimensions/minecraft/the_end';
    const rules = {
      'minecraft:keep_inventory': new Byte(1),
      'minecraft:random_tick_speed': new Int(1),
      'minecraft:new_number': new Int(0),
    };
    const { info, problems } = await opened(
      specOf({
        'level.dat': bareWorld('New')['level.dat'],
        [`${end}/region/r.0.0.mca`]: 'x',
        [`${end}/data/minecraft/world_gen_settings.dat`]: datFile({ data: { seed: 5n } }),
        'data/minecraft/world_gen_settings.dat': datFile({ data: { seed: 6n } }),
        'data/minecraft/game_rules.dat': datFile({ data: rules }),
        'data/minecraft/weather.dat': 'broken',
      }),
    );
    expect(await info()).toMatchObject({
      seed: 5n,
      weather: null,
      gameRules: [
        ['keep_inventory', 'true'],
        ['new_number', '0'],
        ['random_tick_speed', '1'],
      ],
    });
    expect(problems).toMatchObject([{ file: 'data/minecraft/weather.dat' }]);
  });
});
