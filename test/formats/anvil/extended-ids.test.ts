import { Byte, encode, Int } from 'nbt-ts';
import { expect, test } from 'vitest';
import { biomeAt, stateAt } from '../../../src/voxel/column';
import { biomes, states } from '../../../src/voxel/names';
import { packNibbles } from '../../support/chunks';
import { readAll, regionBytes, sourceOf } from '../../support/regions';

const numericNames = { 200: 'mod:low', 3000: 'mod:middle', 30000: 'mod:high', 900000: 'mod:huge' };

async function open(section, fields = {}) {
  const Level = {
    TerrainPopulated: new Byte(1),
    xPos: new Int(0),
    Sections: [{ Y: new Byte(0), ...section }],
    ...fields,
  };
  const nbt = encode('', { Level });
  const { source, problems } = sourceOf({ 'r.0.0.mca': regionBytes([{ x: 0, z: 0, nbt }]) }, { numericNames });
  return { column: (await readAll(source, (seen) => seen))['0,0'], problems };
}

const PLAIN = [
  [0, 0, 'minecraft:air'],
  [35, 14, 'minecraft:red_wool'],
  [1, 0, 'minecraft:stone'],
  [200, 3, 'mod:low[data=3]'],
  [3000, 15, 'mod:middle[data=15]'],
];
const WIDE_IDS = [...PLAIN, [30000, 2, 'mod:high[data=2]'], [65000, 0, 'legacy:block_65000']];
const WIDE_DATA = [...WIDE_IDS, [200, 300, 'mod:low[data=300]'], [30000, 40000, 'mod:high[data=40000]']];
const HUGE = [900000, 7, 'mod:huge[data=7]'];

const bytes = (at) => Int8Array.from({ length: 4096 }, (_, i) => at(i));
const nibbles = (at) => packNibbles(4096, at);
const shorts = (at) => Int8Array.from({ length: 8192 }, (_, i) => at(i >> 1) >> (i & 1 ? 0 : 8));
const plain = (id, data) => ({ Blocks: bytes(id), Add: nibbles((i) => id(i) >> 8), Data: nibbles(data) });

test.each([
  ['NotEnoughIDs 1', WIDE_IDS, (id, data) => ({ Blocks16: shorts(id), Data: nibbles(data) })],
  ['NotEnoughIDs 2', WIDE_DATA, (id, data) => ({ Blocks16: shorts(id), Data16: shorts(data) })],
  [
    'NotEnoughIDs beside the plain arrays',
    WIDE_DATA,
    (id, data) => ({ Blocks16: shorts(id), Data16: shorts(data), ...plain((i) => (id(i) > 4095 ? 0 : id(i)), data) }),
  ],
  ['NotEnoughIDs for 1.12', WIDE_IDS, (id, data) => ({ ...plain(id, data), Add2: nibbles((i) => id(i) >> 12) })],
  [
    'EndlessIDs',
    [...WIDE_DATA, HUGE],
    (id, data) => ({
      ...plain(id, data),
      BlocksB2Hi: nibbles((i) => id(i) >> 12),
      BlocksB3: bytes((i) => id(i) >> 16),
      Data1High: nibbles((i) => data(i) >> 4),
      Data2: bytes((i) => data(i) >> 8),
    }),
  ],
  [
    'JustEnoughIDs',
    [...WIDE_IDS, HUGE],
    (id, data) => ({
      Palette: Int32Array.from({ length: 4096 }, (_, i) => (id(4095 - i) << 4) | data(4095 - i)),
      Blocks: bytes((i) => (4095 - i) >> 4),
      Data: nibbles((i) => 4095 - i),
    }),
  ],
])('reads every block saved by %s', async (_, blocks, write) => {
  const at = (i) => blocks[(i + (i >> 5) + (i >> 9)) % blocks.length];
  const { column, problems } = await open(
    write(
      (i) => at(i)[0],
      (i) => at(i)[1],
    ),
  );
  const read = Array.from({ length: 4096 }, (_, i) => states.name(stateAt(column, i & 15, i >> 8, (i >> 4) & 15)));
  expect(read).toEqual(Array.from({ length: 4096 }, (_, i) => at(i)[2]));
  expect(problems).toEqual([]);
});

const BIOME_IDS = [2, 5000, 44, -1, 255];
const biomeId = (i) => BIOME_IDS[i % BIOME_IDS.length];

test.each([
  ['Biomes', Int32Array.from({ length: 256 }, (_, i) => biomeId(i))],
  ['Biomes16v2', Int8Array.from({ length: 512 }, (_, i) => biomeId(i >> 1) >> (i & 1 ? 8 : 0))],
  ['Biomes16', Int8Array.from({ length: 512 }, (_, i) => biomeId(i & 255) >> (i >> 8 ? 8 : 0))],
])('reads the wide ids in %s, and gives none of them a name of 1.13', async (tag, ids) => {
  const { column } = await open({ Blocks: bytes(() => 1) }, { Biomes: new Int8Array(256), [tag]: ids });
  expect(BIOME_IDS.map((_, x) => biomes.name(biomeAt(column, x, 0, 0)))).toEqual([
    'minecraft:desert',
    'legacy:biome_5000',
    'legacy:biome_44',
    'minecraft:plains',
    'legacy:biome_255',
  ]);
});

test.each([
  [{ Blocks16: new Int8Array(4096) }, 'its Blocks16 array has 4096 bytes, not 8192'],
  [{ Blocks: bytes(() => 1), Palette: Int32Array.of(16) }, 'index 16 is outside a palette of 1'],
  [{ Data16: shorts(() => 1) }, 'block data but no Blocks array'],
])('damage is named', async (section, cause) => {
  const { column, problems } = await open(section);
  expect(column).toBeUndefined();
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining(cause), chunk: [0, 0] }]);
});
