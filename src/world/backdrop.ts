import type { ChunkPos, ColumnSource } from '../voxel/column';
import { ancestorTile, REGION_LEVEL, type Tile } from '../voxel/tile';
import { type DimensionReader, dimensionOf } from './format';
import { NO_CHUNK, stampOf } from './revisions';
import { SLOTS } from './slots';
import type { Dimension, Region, World } from './world';

/** The dimension's own regions, and those that only the world's backdrop has. */
export function regionsDrawn({ backdrop }: World, { id, regions }: Dimension): Region[] {
  const behind = dimensionOf(backdrop, id)?.regions;
  if (!behind) return regions;
  const own = new Set(regions.map(({ x, z }) => `${x},${z}`));
  return [...regions, ...behind.filter(({ x, z }) => !own.has(`${x},${z}`))];
}

/** Undefined unless some of what is drawn is approximate, and so has coarse levels. Then, the regions that are not. */
export function exactRegions(
  { isApproximate, backdrop }: World,
  { id, regions }: Dimension,
): Pick<Region, 'x' | 'z'>[] | undefined {
  if (isApproximate) return [];
  return dimensionOf(backdrop, id) && regions;
}

/**
 * A reader of `front`'s chunks, and of `back`'s where `front` shows none. `frontRegions` are all that `front` has, and
 * `backKey` changes with `back`'s files.
 */
export function overBackdrop(
  front: DimensionReader,
  frontRegions: readonly Region[],
  back: DimensionReader,
  backKey: string,
): DimensionReader {
  const meetsFront = (tile: Tile): boolean => {
    const level = Math.max(tile.level, REGION_LEVEL);
    const { x, z } = ancestorTile(tile, level);
    return frontRegions.some((own) => own.x >> (level - REGION_LEVEL) === x && own.z >> (level - REGION_LEVEL) === z);
  };
  const { coarse } = back;
  const { revisions } = front;
  const backStamp = stampOf(new TextEncoder().encode(backKey));
  return {
    columns: columnsOver(front.columns, back.columns),
    records: front.records,
    refresh: async () => front.refresh?.(),
    revisions: revisions && {
      async scan(region, known) {
        const own = frontRegions.find(({ x, z }) => x === region.x && z === region.z);
        const scan = own ? await revisions.scan(own, known) : { stamps: new Uint32Array(SLOTS).fill(NO_CHUNK) };
        return { ...scan, stamps: scan.stamps.map((stamp) => (stamp === NO_CHUNK ? backStamp : stamp)) };
      },
    },
    coarse: coarse && { read: async (tile) => (meetsFront(tile) ? null : coarse.read(tile)) },
    async noteOn(x, y, z) {
      let shown = back;
      await front.columns.read([[x >> 4, z >> 4]], () => {
        shown = front;
      });
      return shown.noteOn?.(x, y, z) ?? {};
    },
  };
}

function columnsOver(front: ColumnSource, back: ColumnSource): ColumnSource {
  return {
    async chunksIn(regionX, regionZ) {
      const lists = await Promise.all([front, back].map((source) => source.chunksIn(regionX, regionZ)));
      return [...new Map(lists.flat().map((chunk): [string, ChunkPos] => [String(chunk), chunk])).values()];
    },
    async read(chunks, visit, isFar) {
      const seen = new Set<string>();
      await front.read(
        chunks,
        (column) => {
          seen.add(`${column.x},${column.z}`);
          visit(column);
        },
        isFar,
      );
      const missing = chunks.filter((chunk) => !seen.has(String(chunk)));
      if (missing.length > 0) await back.read(missing, visit, isFar);
    },
    forget(chunks) {
      front.forget(chunks);
      back.forget(chunks);
    },
  };
}
