/** Real terrain in Bedrock's records, to repeat over a world. */
import { openNodeTree } from '../../src/cli/disk-tree';
import { ChunkStore, entriesOf } from '../../src/formats/bedrock/chunk-store';
import { TAG } from '../../src/formats/bedrock/keys';
import { findWorlds, openDimension } from '../../src/formats/registry';
import { biomeAt, type ChunkPos, type Column, stateAt } from '../../src/voxel/column';
import { states } from '../../src/voxel/names';
import { isAirName } from '../../src/voxel/state';
import { paletted, subChunk } from '../../test/support/bedrock';
import { corpusPath } from '../../test/support/corpus';

/** Each value with the end of its key. */
type ChunkValues = [keyEnd: string, value: Buffer][];

export interface Terrain {
  name: string;
  read(): Promise<(chunkX: number, chunkZ: number) => ChunkValues>;
}

async function openFirst(path: string) {
  const [{ world, tree }] = (await findWorlds({ kind: 'disk', path, followLinks: true }, path, openNodeTree)).found;
  return { world, tree: await openNodeTree(tree) };
}

/** As the game saved them, but for their block entities, which state their place. */
export const MOUNTAINS: Terrain = {
  name: 'mountains',
  async read() {
    const { world, tree } = await openFirst(corpusPath('bedrock', '1.21.72-mountains.mcworld'));
    const store = new ChunkStore(tree, world.root, 0, console.error);
    const chunks: ChunkValues[] = [];
    for (const { x, z } of world.dimensions[0].regions) {
      for await (const chunk of store.readRegion(x, z)) {
        chunk.values.delete(TAG.blockEntities);
        chunks.push(entriesOf(chunk).map(({ key, value }) => [key.slice(8), Buffer.from(value)]));
      }
    }
    return (x, z) => chunks.at((x * 7 + z) % chunks.length) as ChunkValues;
  },
};

/** The 16 × 16 chunks that a tiled Java world repeats, converted. */
export function sameAsJava(path: string): Terrain {
  return {
    name: 'converted',
    async read() {
      const table = (await import('./twins')).readData<Record<string, string>>('bedrock/1.26.0/blocksJ2B');
      const { world, tree } = await openFirst(path);
      const { columns } = await openDimension(tree, world, world.dimensions[0], { showUnfinished: true, report() {} });
      const chunks: ChunkValues[] = [];
      const patch = Array.from({ length: 256 }, (_, i): ChunkPos => [i & 15, i >> 4]);
      await columns.read(patch, (column) => {
        chunks[column.z * 16 + column.x] = converted(column, table);
      });
      return (x, z) => chunks[(z & 15) * 16 + (x & 15)];
    },
  };
}

function converted(column: Column, table: Record<string, string>): ChunkValues {
  const names: string[] = [];
  const nameOf = (state: number): string => {
    const java = states.name(state);
    return (table[java] ?? table[`${java}[]`]).replaceAll('=true', '=1').replaceAll('=false', '=0');
  };
  const isWet = (state: number): boolean => /waterlogged=true|kelp|seagrass/.test(states.name(state));
  const heights = new Int16Array(256);
  const values: ChunkValues = [[String.fromCharCode(TAG.version), Buffer.of(41)]];
  const biomeStores = column.sections.map(({ palette }, i) => {
    const index = column.minSection + i;
    const blockAt = (x: number, y: number, z: number): string => {
      const state = stateAt(column, x, index * 16 + y, z);
      names[state] ??= nameOf(state);
      if (!names[state].startsWith('minecraft:air')) heights[z * 16 + x] = index * 16 + y + 65;
      return names[state];
    };
    const waterAt = (x: number, y: number, z: number): string =>
      isWet(stateAt(column, x, index * 16 + y, z)) ? 'water[liquid_depth=0]' : 'air';
    const layers = Array.from(palette).some(isWet) ? [blockAt, waterAt] : [blockAt];
    if (Array.from(palette).every((state) => isAirName(states.name(state)))) return Buffer.of(0xff);
    values.push([String.fromCharCode(TAG.subChunk, index & 255), subChunk(index, ...layers)]);
    // Which biome a number means makes no difference to the cost.
    return paletted((x, y, z) => biomeAt(column, x, index * 16 + y, z));
  });
  return [...values, [String.fromCharCode(TAG.data3d), Buffer.concat([Buffer.from(heights.buffer), ...biomeStores])]];
}
