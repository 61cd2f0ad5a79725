import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { encode } from 'nbt-ts';
import { stateAt } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';
import { ENGINE_ERROR, mutate, mutations } from '../../fuzz/mutations';
import { find, openFirst, readerOf } from '../../support/read-world';
import { mcStructure } from './mcstructure';
import { AIR, type Build, gzipped, litematic, litematicRegion, mcEdit, sponge, WRITERS } from './writers';

const side = (max: number) => fc.integer({ min: 1, max });

const schematicsReadBackAsWritten = fc.asyncProperty(
  fc.constantFrom(...Object.keys(WRITERS)),
  fc.tuple(side(20), side(18), side(3)),
  fc.boolean(),
  fc.oneof(side(9), side(400)),
  fc.nat(),
  async (kind, [long, height, short], isTurned, kinds, seed) => {
    const size: Build['size'] = isTurned ? [short, height, long] : [long, height, short];
    const block = (x: number, y: number, z: number) => {
      const index = (Math.imul(seed + x + 31 * y + 997 * z, 0x9e3779b1) >>> 8) % kinds;
      return index === 0 || x >= size[0] || y >= size[1] || z >= size[2] ? AIR : `test:block[n=${index}]`;
    };
    const opened = await openFirst({ 'a.schem': gzipped(WRITERS[kind]({ size, block })) });
    let chunks = 0;
    await opened.reader.columns.read(await opened.chunks(), (column) => {
      chunks++;
      for (let i = 0; i < 256 * (height + 1); i++) {
        const [x, y, z] = [column.x * 16 + (i & 15), i >> 8, column.z * 16 + ((i >> 4) & 15)];
        assert.equal(states.name(stateAt(column, x, y, z)), block(x, y, z));
      }
    });
    assert.equal(chunks, Math.ceil(long / 16));
    assert.deepEqual(opened.problems, []);
  },
);

const sample = (blocks: string[]): Build => ({
  size: [3, 2, 2],
  block: (x, y, z) => blocks[(x + y + 2 * z) % blocks.length],
  blockEntities: [{ at: [0, 0, 0], id: 'minecraft:bed', fields: { Items: [{ id: 'apple' }] } }],
  entities: [{ at: [1.5, 1, 1.5], id: 'minecraft:pig', fields: { Passengers: [{ id: 'zombie' }] } }],
});
const old = sample(['bed[part=foot]', 'log[axis=x,variant=oak]', 'fence', 'stone_slab[half=top,variant=stone]']);
const samples = [
  ...Object.values(WRITERS).map((write) => write(sample(['stone', 'oak_log[axis=x]', AIR]))),
  mcEdit(sample(['26:0', '85:0', '53:1'])),
  sponge(old, 1),
  litematic({ a: litematicRegion(old), b: litematicRegion(old, [-2, 1, 0], true) }, { MinecraftDataVersion: 1343 }),
]
  .map((root): Uint8Array => encode('', root))
  .concat(mcStructure());

const damagedSchematicsAreShownOrRefused = fc.asyncProperty(
  fc.nat(samples.length - 1),
  mutations,
  fc.boolean(),
  async (index, changes, isInGzip) => {
    const bytes = isInGzip ? mutate(gzipSync(samples[index]), changes) : mutate(samples[index], changes);
    const { found, problems } = await find({ 'a.schem': bytes });
    if (found.length === 0) assert.match(problems[0].message, /^a\.schem /);
    else {
      const opened = await readerOf(found[0]);
      const { x, z } = opened.dimension.regions[0];
      const chunks = (await opened.reader.columns.chunksIn(x, z)).slice(0, 2);
      await opened.reader.columns.read(chunks, ({ sections }) => {
        for (const { palette } of sections) assert(Array.from(palette).every((state) => state < states.size));
      });
      await opened.reader.records.read(chunks, (records) => [records.blockEntities(), records.entities()]);
      problems.push(...opened.problems);
    }
    for (const { message } of problems) assert.doesNotMatch(message, ENGINE_ERROR);
  },
);

export const SCHEMATIC_PROPERTIES = { schematicsReadBackAsWritten, damagedSchematicsAreShownOrRefused };
