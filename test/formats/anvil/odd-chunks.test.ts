import { Byte, encode, Int } from 'nbt-ts';
import { describe, expect, test } from 'vitest';
import { stateAt } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';
import { chunkNbt, packLongs } from '../../support/chunks';
import { readAll, regionBytes, sourceOf } from '../../support/regions';

async function openRegion(bytes) {
  const { source, problems } = sourceOf({ 'r.0.0.mca': bytes });
  const seen = await readAll(source, (column) => ({
    stored: [0, 1].map((x) => states.name(stateAt(column, x, 0, 0)).replace('minecraft:', '')).join(),
    drawn: states.name(column.sections[0].palette[0]),
  }));
  return { ...seen['0,0'], problems: problems.map(({ severity, message }) => `${severity}: ${message}`) };
}

const open = (fields) => openRegion(regionBytes([{ x: 0, z: 0, nbt: encode('', { Status: 'full', ...fields }) }]));

const Y = new Byte(0);
const palette = [{ Name: 'stone' }, { Name: 'dirt' }];
const data = packLongs(new Array(4096).fill(0).with(1, 1), 4);
const good = { Y, block_states: { palette, data } };
const filled = (length) => new Int8Array(length).fill(1);

describe('blocks in an unknown form are never air', () => {
  test.each([
    ['Blocks32', { sections: [{ Y, Blocks32: new Int32Array(4096), Data: filled(2048) }] }],
    ['Blocks', { sections: [{ Y, Blocks: new Int32Array(4096) }] }],
    ['voxels', { sections: [{ Y, voxels: filled(4096) }] }],
    ['block_states', { sections: [good, { Y: new Byte(1), block_states: filled(100) }] }],
    ['block_states.states', { sections: [{ Y, block_states: { states: ['stone'] } }] }],
    ['Cubes', { Level: { Cubes: [{ Blocks: filled(4096) }] } }],
    ['sections', { sections: { 0: good } }],
  ])('%s', async (tag, fields) => {
    const { stored, problems } = await open(fields);
    expect(stored).toBeUndefined();
    expect(problems).toEqual([expect.stringMatching(`^error: .*"${tag}"`)]);
  });

  test.each([
    ['Add3', [{ ...good, Add3: filled(2048) }]],
    ['voxels', [good, { Y: new Byte(1), voxels: filled(4096) }]],
  ])('%s beside known blocks is a warning', async (tag, sections) => {
    expect(await open({ sections })).toMatchObject({
      stored: 'stone,dirt',
      problems: [expect.stringMatching(`^warning: .*"${tag}"`)],
    });
  });

  test("mods' other tags and empty chunks are no problem", async () => {
    const extras = { RedColorArray: filled(2048), rple: { light: filled(2048) }, Add: new Int8Array(0) };
    const lightOnly = { Y: new Byte(1), SkyLight: filled(2048), BlockLight2: filled(2048) };
    expect(await open({ sections: [{ ...good, ...extras }, lightOnly] })).toMatchObject({
      stored: 'stone,dirt',
      problems: [],
    });
    const empty = {
      sections: [],
      ModState: { owner: 'a' },
      block_entities: [{ id: 'chest' }],
      block_ticks: [{ i: 'water' }],
    };
    expect(await open(empty)).toMatchObject({ stored: 'air,air', problems: [] });
  });
});

describe('as lenient as the game', () => {
  const stray = packLongs(new Array(4096).fill(0).with(1, 5), 4);

  test.each([
    ['a list of longs', [{ Y, block_states: { palette, data: [...data] } }], 'stone,dirt'],
    ['no Y', [{ block_states: good.block_states }], 'stone,dirt'],
    ['indices of one state', [{ Y, block_states: { palette: [palette[0]], data: stray.slice(0, 3) } }], 'stone,stone'],
    ['light in a second entry', [good, { Y, SkyLight: filled(2048) }], 'stone,dirt'],
    ['stale numeric arrays', [{ ...good, Blocks: filled(4096) }], 'stone,dirt'],
    [
      'an index past an old palette',
      [{ Y, Palette: palette, BlockStates: stray }],
      'stone,air',
      /outside their palette/,
    ],
    ['a nameless block', [{ Y, block_states: { palette: [palette[0], {}], data } }], 'stone,legacy:unnamed', /no name/],
    ['damaged biomes', [{ ...good, biomes: { palette: ['desert', 'river'] } }], 'stone,dirt', /biomes/],
    ['a section too high', [good, { ...good, Y: new Int(500) }], 'stone,dirt', /outside the heights/],
  ])('%s', async (_, sections, stored, warning?) => {
    expect(await open({ sections })).toMatchObject({
      stored,
      problems: warning ? [expect.stringMatching(warning)] : [],
    });
  });

  const nbt = chunkNbt({ x: 0, z: 0, block: (x) => (x === 0 ? 'stone' : 'dirt') });
  const LENGTH = 8192;

  test.each([
    [2, -1],
    [2, -5],
    [2, 9],
    [2, 9000],
    [1, -1],
    [1, -8],
    [1, 9],
    [4, -1],
    [4, 9000],
  ])('compression %i with a length that is off by %i', async (compression, error) => {
    const bytes = regionBytes([{ x: 0, z: 0, nbt, compression }]);
    const length = bytes.readUInt32BE(LENGTH);
    bytes.fill(0xab, LENGTH + 4 + length).writeUInt32BE(length + error, LENGTH);
    expect(await openRegion(bytes)).toMatchObject({ stored: 'stone,dirt', problems: [] });
  });

  test('a stream without its checksum', async () => {
    const bytes = regionBytes([{ x: 0, z: 0, nbt }]);
    const length = bytes.readUInt32BE(LENGTH) - 4;
    bytes.fill(0, LENGTH + 4 + length).writeUInt32BE(length, LENGTH);
    expect(await openRegion(bytes)).toMatchObject({ stored: 'stone,dirt', problems: [] });
    bytes.fill(0, LENGTH + length - 20).writeUInt32BE(length - 24, LENGTH);
    expect((await openRegion(bytes)).problems).toEqual([expect.stringMatching(/^error/)]);
  });
});

test("palettes without a version use today's names", async () => {
  const sections = [{ Y, block_states: { palette: [{ Name: 'minecraft:stone_slab' }] } }];
  expect((await open({ Level: { sections } })).drawn).toBe('minecraft:stone_slab');
});
