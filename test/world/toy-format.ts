import { Byte, Int } from 'nbt-ts';
import { onTestFinished } from 'vitest';
import type { FileTree } from '../../src/files/file-tree';
import { folderOf } from '../../src/files/paths';
import { FORMATS } from '../../src/formats/registry';
import { type ColumnSource, PlainIndices } from '../../src/voxel/column';
import { OVERWORLD } from '../../src/voxel/game';
import { AIR, DEFAULT_BIOME, states } from '../../src/voxel/names';
import type { WorldFormat } from '../../src/world/format';
import type { RecordSource } from '../../src/world/records';
import { savedOf } from '../../src/world/saved';
import type { World } from '../../src/world/world';

/** A whole world in one JSON file. Each chunk is one block from y = 0 to 8. */
export interface Toy {
  chunks: Record<`${number},${number}`, string>;
  /** Added to the world's description. */
  world?: Partial<World>;
  bounds?: World['dimensions'][0]['bounds'];
}

type ToyWorld = World & { file: string };

const LOWER_NINE = new PlainIndices(new Uint8Array(4096).fill(1, 0, 9 * 256));

const toyAt = async (tree: FileTree, path: string): Promise<Toy> =>
  JSON.parse(new TextDecoder().decode(await tree.read(path)));
const chunksOf = (toy: Toy) => Object.keys(toy.chunks).map((key) => key.split(',').map(Number) as [number, number]);

function dimensionOf(toy: Toy, chunks = chunksOf(toy)) {
  const regions = new Map(chunks.map(([x, z]) => [`${x >> 5},${z >> 5}`, { x: x >> 5, z: z >> 5, size: 1 }]));
  return { id: OVERWORLD, regions: [...regions.values()], bounds: toy.bounds };
}

function columnsOf(toy: Toy): ColumnSource {
  return {
    chunksIn: async (regionX, regionZ) => chunksOf(toy).filter(([x, z]) => x >> 5 === regionX && z >> 5 === regionZ),
    async read(chunks, visit) {
      for (const [x, z] of chunks.filter(([x, z]) => toy.chunks[`${x},${z}`])) {
        const palette = [AIR, states.id(`minecraft:${toy.chunks[`${x},${z}`]}`)];
        const biome = { biomePalette: [DEFAULT_BIOME], biomeCells: null, biomeShift: 2 as const };
        const sections = [{ palette, blocks: LOWER_NINE, ...biome, skyLight: 0, blockLight: 0 }];
        visit({ x, z, minSection: 0, sections, hasLight: false });
      }
    },
    forget() {},
  };
}

/** Each chunk has a barrel of apples in its corner at y = 8, and a pig on it. */
function recordsOf(toy: Toy): RecordSource {
  const saved = (fields: object) => savedOf(new Map(Object.entries(fields)), 4189);
  const apples = new Map(Object.entries({ id: 'minecraft:apple', count: new Int(5), Slot: new Byte(0) }));
  return {
    async read(chunks, visit) {
      for (const [x, z] of chunks.filter(([x, z]) => toy.chunks[`${x},${z}`])) {
        const corner = { x: new Int(x * 16), y: new Int(8), z: new Int(z * 16) };
        visit({
          facts: { x, z, status: 'full' },
          hasTerrain: true,
          entityCount: 1,
          blockEntities: () => [saved({ id: 'minecraft:barrel', ...corner, Items: [apples] })],
          entities: () => [saved({ id: 'minecraft:pig', Pos: [x * 16 + 8, 9, z * 16 + 8] })],
        });
      }
    },
    async *players() {
      yield { ...saved({ id: 'minecraft:player', Pos: [1, 9, 1] }), dimension: OVERWORLD, uuid: 'one', file: 'one' };
    },
  };
}

function toyFormat(format: string, hasRecords: boolean): WorldFormat<ToyWorld> {
  const unknown = { version: null, dataVersion: null, lastPlayed: null, icon: null, player: null, spawn: null };
  return {
    title: 'toy world',
    find: ({ tree, candidates }) =>
      Promise.all(
        candidates.map(async ({ path }) => {
          const toy = await toyAt(tree, path);
          const dimensions = [dimensionOf(toy, chunksOf(toy).slice(0, toy.world?.isProvisional ? 1 : undefined))];
          const world = { ...unknown, format, name: path, root: folderOf(path), file: path, dimensions, ...toy.world };
          return { world, paths: [path], problems: [] };
        }),
      ),
    complete: async (tree, world) => ({ ...world, dimensions: [dimensionOf(await toyAt(tree, world.file))] }),
    async open(tree, { file, isApproximate }) {
      const toy = await toyAt(tree, file);
      const columns = columnsOf(toy);
      if (isApproximate) return { columns, noteOn: async () => ({ isApproximate }) };
      if (!hasRecords) return { columns };
      return {
        columns,
        records: recordsOf(toy),
        noteOn: async (x, _y, z) => ({ stored: `toy:${toy.chunks[`${x >> 4},${z >> 4}`]}` }),
      };
    },
  };
}

/** For the length of a test, `.bare` files are worlds of columns alone, and `.furnished` ones have records too. */
export function registerToys(): void {
  for (const id of ['bare', 'furnished']) {
    FORMATS[id] = { paths: new RegExp(`\\.${id}$`), load: async () => toyFormat(id, id === 'furnished') };
    onTestFinished(() => void delete FORMATS[id]);
  }
}

export const toyBytes = (toy: Toy): Uint8Array => new TextEncoder().encode(JSON.stringify(toy));
