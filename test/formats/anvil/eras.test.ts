import { Byte, encode, Int } from 'nbt-ts';
import { describe, expect, test } from 'vitest';
import { biomeAt, blockIndex, lightAt, stateAt } from '../../../src/voxel/column';
import { biomes, states } from '../../../src/voxel/names';
import { chunkNbt, packLongs, packNibbles } from '../../support/chunks';
import { readAll, regionBytes, sourceOf } from '../../support/regions';

async function openNbt(nbt, plan) {
  const { source, problems } = sourceOf({ 'r.0.0.mca': regionBytes([{ x: 0, z: 0, nbt, compression: 3 }]) }, plan);
  const column = (await readAll(source, (seen) => seen))['0,0'];
  const block = (x, y, z) => states.name(stateAt(column, x, y, z));
  const biome = (x, y, z) => biomes.name(biomeAt(column, x, y, z));
  const sky = (x, y) => lightAt(column.sections[(y >> 4) - column.minSection].skyLight, blockIndex(x, y, 0));
  return { column, problems, block, biome, sky };
}

const open = (chunk, plan) => openNbt(chunkNbt({ x: 0, z: 0, block: () => 'stone', ...chunk }), plan);

test.each(['1.13', '1.15', '1.16', '1.21', '26.3', '26.4'])('reads every block of a chunk of %s', async (era) => {
  const made = (x, y, z) => `mod:block[n=${(x * 7 + y * 3 + z * 13 + 999) % (y < 0 ? 20 : 70)}]`;
  const { block } = await open({ era, sections: [-1, 0], block: made });
  const places = Array.from({ length: 8192 }, (_, i) => [i & 15, (i >> 8) - 16, (i >> 4) & 15]);
  expect(places.filter((place) => block(...place) !== made(...place))).toEqual([]);
});

test('fills in the properties that 26.3 leaves out, and only there', async () => {
  const row = ['oak_log', 'minecraft:oak_slab[type=top]', 'black_wool_stairs', 'mod:oak_stairs', 'potted_new_sapling'];
  const { block } = await open({ era: '26.3', sections: [0, 1], block: (x, y) => (y < 16 ? row[x] : 'grass_block') });
  expect([...row.map((_, x) => block(x, 0, 0)), block(0, 16, 0)]).toEqual([
    'minecraft:oak_log[axis=y]',
    'minecraft:oak_slab[type=top,waterlogged=false]',
    'minecraft:black_wool_stairs[facing=north,half=bottom,shape=straight,waterlogged=false]',
    'mod:oak_stairs',
    'minecraft:potted_new_sapling',
    'minecraft:grass_block[snowy=false]',
  ]);
  expect((await open({ block: () => 'oak_log' })).block(0, 0, 0)).toBe('minecraft:oak_log');
});

test('26.4 has a biome in every block, and gets a notice', async () => {
  const { biome, problems } = await open({ era: '26.4', biome: (x, y) => (x === 5 && y === 2 ? 'desert' : 'river') });
  expect([biome(5, 2, 9), biome(4, 2, 9)]).toEqual(['minecraft:desert', 'minecraft:river']);
  expect(problems).toEqual([{ severity: 'notice', message: expect.stringContaining('newer than 26.3') }]);
  expect((await open({ era: '26.4', fields: { status: 'minecraft:noise' } })).column).toBeUndefined();
});

test('reaches from y -2032 to 2031', async () => {
  const section = (y, Name) => ({ Y: new Byte(y), block_states: { palette: [{ Name }] } });
  const { block } = await open({ fields: { sections: [section(126, 'glass'), section(-127, 'bedrock')] } });
  expect([-2033, -2032, 0, 2031, 2032].map((y) => block(0, y, 0).slice(10))).toEqual([
    'air',
    'bedrock',
    'air',
    'glass',
    'air',
  ]);
});

test.each([1, 6])('reads a palette of two stored in %i bits, as some tools do', async (bits) => {
  const data = packLongs(new Array(4096).fill(0).with(4095, 1), bits);
  const { block } = await open({
    sectionFields: () => ({ block_states: { palette: [{ Name: 'air' }, { Name: 'tuff' }], data } }),
  });
  expect([block(14, 15, 15), block(15, 15, 15)]).toEqual(['minecraft:air', 'minecraft:tuff']);
});

test("1.13's stone slab is reported as stored and drawn smooth", async () => {
  const block = () => 'stone_slab[type=top]';
  const [old, newer] = [await open({ era: '1.13', block }), await open({ era: '1.15', block })];
  expect(old.block(0, 0, 0)).toBe('minecraft:stone_slab[type=top]');
  expect(states.name(old.column.sections[0].palette[0])).toBe('minecraft:smooth_stone_slab[type=top]');
  expect(states.name(newer.column.sections[0].palette[0])).toBe('minecraft:stone_slab[type=top]');
});

test('reads the biomes of 1.13 by column, and of 1.15 to 1.17 by cell', async () => {
  const ids = (length, at) => ({ Biomes: new Int32Array(length).fill(1).with(at, 12) });
  const flat = await open({ era: '1.13', fields: ids(256, 0x35) });
  expect([flat.biome(5, 9, 3), flat.biome(3, 9, 5)]).toEqual(['minecraft:snowy_plains', 'minecraft:plains']);
  const cells = await open({ era: '1.16', fields: ids(1024, 50 * 16 + 1) });
  expect([cells.biome(4, 200, 0), cells.biome(4, 204, 0)]).toEqual(['minecraft:snowy_plains', 'minecraft:plains']);
  const tall = await open({ era: '1.16', fields: ids(1536, 16) });
  expect([tall.biome(0, -60, 0), tall.biome(0, 4, 0)]).toEqual(['minecraft:snowy_plains', 'minecraft:plains']);
});

test('turns the blocks and light of McRegion the right way', async () => {
  const place = (3 << 11) | (9 << 7) | 77;
  const Level = {
    Blocks: new Int8Array(32768).with(place, 35),
    Data: packNibbles(32768, (i) => (i === place ? 14 : 0)),
    SkyLight: packNibbles(32768, (i) => (i === ((3 << 11) | 77) ? 4 : 15)),
  };
  const { block, sky } = await openNbt(encode('', { Level }));
  expect([block(3, 77, 9), sky(3, 77), sky(2, 77)]).toEqual(['minecraft:red_wool', 4, 15]);
});

test.each([
  [{ Status: 'minecraft:features' }, false],
  [{ Status: 'spawn' }, false],
  [{ Status: 'empty' }, true],
  [{ Status: 'empty', sections: [] }, false],
  [{ Status: 'empty', below_zero_retrogen: { target_status: 'heightmaps' } }, true],
  [{ Status: 'minecraft:biomes', below_zero_retrogen: { target_status: 'minecraft:spawn' } }, true],
  [{ Status: 'empty', below_zero_retrogen: { target_status: 'carvers' } }, false],
  [{ Status: 'mobs_spawned', hasLegacyStructureData: new Byte(1) }, true],
])('%j is finished: %s', async (fields, isShown) => {
  expect(Boolean((await open({ fields })).column)).toBe(isShown);
  expect((await open({ fields }, { showUnfinished: true })).column).toBeDefined();
});

describe('light', () => {
  const isLightOn = new Byte(1);
  const ground = { sections: [0, 3], block: (_, y) => (y < 16 ? 'stone' : undefined) };
  const SkyLight = packNibbles(4096, (i) => ((i & 15) === 2 && i < 256 ? 9 : 15));
  const sectionFields = (y) => (y === 2 ? { SkyLight } : {});

  test('missing sky light is daylight above, carried down through air, and dark in the ground', async () => {
    const { column, sky } = await open({ ...ground, fields: { isLightOn }, sectionFields });
    expect([column.hasLight, sky(2, 50), sky(2, 20), sky(3, 20), sky(3, 8)]).toEqual([true, 15, 9, 15, 0]);
  });

  test("follows Starlight's marks", async () => {
    const fields = { isLightOn: new Byte(0), 'starlight.light_version': new Int(9) };
    const marks = (y) => (y === 1 ? { 'starlight.skylight_state': new Int(1) } : sectionFields(y));
    const { column, sky } = await open({ ...ground, fields, sectionFields: marks });
    expect([column.hasLight, sky(3, 20)]).toEqual([true, 0]);
  });

  test('is not trusted when it is off, absent or dark at the top, except in the Nether', async () => {
    const dark = () => ({ SkyLight: new Int8Array(2048) });
    expect((await open({ ...ground, sectionFields })).column.hasLight).toBe(false);
    expect((await open({ ...ground, fields: { isLightOn } })).column.hasLight).toBe(false);
    expect((await open({ ...ground, fields: { isLightOn }, sectionFields: dark })).column.hasLight).toBe(false);
    const nether = await open({ ...ground, fields: { isLightOn } }, { dimension: 'minecraft:the_nether' });
    expect([nether.column.hasLight, nether.sky(0, 50)]).toEqual([true, 0]);
  });
});
