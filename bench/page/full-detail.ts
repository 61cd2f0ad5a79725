import type { BlockTable } from '../../src/blocks/block-table';
import type { FileTree } from '../../src/files/file-tree';
import { SaveSource } from '../../src/formats/anvil/save-source';
import type { TileMesh } from '../../src/mesh/quad-format';
import { TileBuilder } from '../../src/stream/tile-builder';

/** Level-0 tiles each way in the middle of a region: 16 × 16 chunks. */
const NEAR_TILES = 8;

/** A region's bytes, taken as the region at 0, 0. */
export function sourceFor(bytes: Uint8Array): SaveSource {
  const path = 'r.0.0.mca';
  const tree: FileTree = {
    list: async () => [{ path, size: bytes.length }],
    read: async (_, start, end) => bytes.subarray(start, end),
  };
  const dimension = { id: 'minecraft:overworld', regions: [{ x: 0, z: 0, path, size: bytes.length }] };
  return new SaveSource(tree, dimension, { numericNames: {}, showUnfinished: false, report: () => {} });
}

/** A new builder has read nothing. With the bytes in memory, as the baseline has them, only computing is timed. */
export function builderFor(bytes: Uint8Array, table: BlockTable): TileBuilder {
  return new TileBuilder(sourceFor(bytes), table, { cutY: null, hasSky: true, blockIds: null });
}

export async function fullDetail(
  builder: TileBuilder,
  isNear: boolean,
): Promise<{ chunks: number; quads: number; bytes: number }> {
  const meshes: TileMesh[] = [];
  for (let i = 0; i < NEAR_TILES ** 2; i++) {
    const tile = { level: 0, x: 4 + (i % NEAR_TILES), z: 4 + Math.floor(i / NEAR_TILES) };
    const { mesh } = await builder.run({ kind: 'blocks', tile, isNear, knownHashes: null });
    if (mesh?.hasChunks) meshes.push(mesh);
  }
  const sections = meshes.flatMap((mesh) => mesh.sections);
  return {
    chunks: meshes.length * 4,
    quads: sections.reduce((sum, { offsets }) => sum + offsets[offsets.length - 1], 0),
    bytes: sections.reduce((sum, { words }) => sum + words.byteLength, 0),
  };
}
