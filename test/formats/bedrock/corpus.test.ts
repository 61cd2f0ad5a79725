import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtInAppearance } from '../../../src/blocks/built-in';
import { AS_STORED, subChunksOf } from '../../../src/formats/bedrock/chunk/sub-chunk';
import { biomeOf } from '../../../src/formats/bedrock/chunk/surface';
import { ChunkStore } from '../../../src/formats/bedrock/chunk-store';
import { Database } from '../../../src/formats/bedrock/leveldb/database';
import { blockIndex } from '../../../src/voxel/column';
import { biomes, states } from '../../../src/voxel/names';
import { formatState } from '../../../src/voxel/state';
import { chunkInSlot, SLOTS } from '../../../src/world/slots';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { specOf } from '../../support/files';
import { int32 } from '../../support/little-endian-nbt';
import { openWorld } from './open';

const DIMENSIONS = ['overworld', 'nether', 'end'];
const names = hasCorpus ? readdirSync(corpusPath('bedrock')).filter((name) => name.endsWith('.mcworld')) : [];

async function digestOf(database: Database) {
  const hash = createHash('sha256');
  let keys = 0;
  for await (const entries of database.readAll()) {
    keys += entries.length;
    for (const { key, value } of entries)
      hash.update(int32(key.length)).update(key, 'latin1').update(int32(value.length)).update(value);
  }
  return { keys, sha256: hash.digest('hex') };
}

describe.skipIf(!hasCorpus).each(names)('%s', { timeout: 300_000 }, (name) => {
  const spec = specOf({ [name]: readFileSync(corpusPath('bedrock', name)) });
  const expected = JSON.parse(readFileSync(corpusPath('bedrock', `${name}.expected.json`), 'utf8'));

  test('has the keys and values of the reference reader', async () => {
    const { tree, world } = await openWorld(spec);
    expect(world.version).toBe(
      expected.lastOpenedWithVersion
        .slice(0, 3)
        .join('.')
        .replace(/^1\.(?=2[6-9])/, ''),
    );
    const open = (own) => Database.open(own, `${world.root}db/`, (file) => expect.unreachable(file));
    expect(await digestOf(await open(tree))).toEqual({ keys: expected.liveKeys, sha256: expected.databaseSha256 });
    const list = async () => (await tree.list()).filter(({ path }) => !path.endsWith('.log'));
    expect((await digestOf(await open({ list, read: tree.read.bind(tree) }))).keys).toBe(
      expected.liveKeysInTablesAlone,
    );
  });

  test('has its chunks, records and probes, with no problem and no guessed block', async () => {
    const found = {
      ...{ chunks: {}, chunksWithSubChunks: {}, subChunks: {}, chunkVersions: {}, subChunkVersions: {} },
      ...{ blockEntities: 0, actorsInTag50: 0, actorsListedInDigp: 0 },
    };
    const count = (tally: object, key: string | number, more = 1) =>
      Object.assign(tally, { [key]: (tally[key] ?? 0) + more });
    const drawn = new Set<number>();
    let probed = 0;
    for (const index of Object.keys(expected.chunks).keys()) {
      const { world, tree, reader, block, problems } = await openWorld(spec, index);
      const { number, regions } = world.dimensions[index] as never as {
        number: number;
        regions: { x: number; z: number }[];
      };
      const store = new ChunkStore(tree, world.root, number, (problem) => problems.push(problem));
      const dimension = DIMENSIONS[number];
      for (const { x, z } of regions) {
        const withTag50 = new Set<string>();
        for await (const chunk of store.readRegion(x, z)) {
          count(found.chunkVersions, chunk.version);
          count(found.chunksWithSubChunks, dimension, Math.sign(chunk.subChunks.length));
          count(found.subChunks, dimension, chunk.subChunks.length);
          for (const { entry } of chunk.subChunks) count(found.subChunkVersions, entry.value[0]);
          if (chunk.values.has(50)) withTag50.add(`${chunk.x},${chunk.z}`);
        }
        const chunks = await reader.columns.chunksIn(x, z);
        await reader.columns.read(chunks, ({ sections }) => {
          count(found.chunks, dimension);
          for (const { palette } of sections) for (const state of palette as number[]) drawn.add(state);
        });
        const slots = Array.from({ length: SLOTS }, (_, slot) => chunkInSlot({ x, z }, slot));
        await reader.records.read(slots, ({ facts, blockEntities, entities }) => {
          found.blockEntities += blockEntities().length;
          found[withTag50.has(`${facts.x},${facts.z}`) ? 'actorsInTag50' : 'actorsListedInDigp'] += entities().length;
        });
      }
      for (const probe of expected.probes.filter((one) => one.dimension === dimension)) {
        const { x, y, z } = probe;
        const stored = formatState(probe.name, probe.states ?? { val: probe.val });
        expect(await block(x, y, z)).toMatchObject({ stored, biome: biomes.name(biomeOf(probe.biomeId)) });
        const subChunk = subChunksOf(await store.readOne([x >> 4, z >> 4])).find((part) => part.y === y >> 4);
        const second = subChunk?.layers(AS_STORED)[1];
        const beside = second?.palette[second.cells?.at(blockIndex(x, y, z)) ?? 0].name ?? 'minecraft:air';
        expect(beside).toBe(probe.layer1 ?? 'minecraft:air');
        if (probe.layer1 === 'minecraft:water') expect((await block(x, y, z)).state).not.toContain('waterlogged=false');
        probed++;
      }
      expect(problems).toEqual([]);
    }
    expect(expected).toMatchObject(found);
    expect([found.chunks, probed]).toEqual([expected.chunks, expected.probes.length]);
    expect([...drawn].map((state) => states.name(state)).filter((text) => builtInAppearance(text).guessed)).toEqual([]);
  });
});
