import type { BlockTable } from '../blocks/block-table';
import { ChunkPyramid, mergeChildren, TileFamily, type VoxelTile } from '../lod/pyramid';
import { voxelsOfStoredRuns } from '../lod/stored-runs';
import { decodeTile } from '../lod/tile-codec';
import type { PackedTile } from '../store/section-store';
import type { ChunkPos } from '../voxel/column';
import { RunColumns } from '../voxel/run-columns';
import { chunksOfTile, TILE_VOXELS, type Tile } from '../voxel/tile';
import type { CoarseLevels } from '../world/format';
import type { ColumnReader } from './column-reader';
import { LOWEST_KEPT_LEVEL, type VoxelOrigin } from './jobs';

/** A preview reads this many chunks each way, and stretches each over its share of the tile. */
const SAMPLES = 8;
const SAMPLE_LEVEL = 2;

async function decode(packed: PackedTile): Promise<RunColumns> {
  if (!packed) return new RunColumns(TILE_VOXELS);
  return 'entry' in packed
    ? (await import('../store/remote/served-terrain')).decodeServedTile(packed)
    : decodeTile(packed);
}

/** Makes the voxels of tiles of level 1 and up. */
export class VoxelMaker {
  private readonly pyramid: ChunkPyramid;

  constructor(
    private readonly reader: ColumnReader,
    private readonly table: BlockTable,
    private readonly cutY: number,
    private readonly coarse?: CoarseLevels,
  ) {
    this.pyramid = new ChunkPyramid(table, cutY);
  }

  /** The tile asked for comes last. None when the origin turns out not to have it. */
  async make(tile: Tile, origin: VoxelOrigin): Promise<VoxelTile[]> {
    switch (origin.kind) {
      case 'stored':
        return [{ tile, columns: await decode(origin.bytes) }];
      case 'children':
        return [{ tile, columns: mergeChildren(await Promise.all(origin.children.map(decode)), tile.level) }];
      case 'coarse': {
        const stored = await this.coarse?.read(tile);
        if (!stored) return [];
        await this.reader.prepared();
        return [{ tile, columns: voxelsOfStoredRuns(stored, tile.level, this.table, this.cutY) }];
      }
      case 'samples':
        return [{ tile, columns: await this.sample(tile) }];
      case 'chunks': {
        const family = new TileFamily({ tile, columns: await decode(null) }, Math.min(tile.level, LOWEST_KEPT_LEVEL));
        return this.fill(family, chunksOfTile(tile));
      }
      case 'patch': {
        const family = new TileFamily({ tile, columns: await decode(origin.bytes) }, tile.level);
        for (const chunk of origin.changed) family.remove(chunk);
        return this.fill(family, origin.changed);
      }
    }
  }

  private async fill(family: TileFamily, chunks: readonly ChunkPos[]): Promise<VoxelTile[]> {
    await this.reader.read(chunks, (column) => family.add(column, this.pyramid), true);
    return family.tiles();
  }

  private async sample({ level, x, z }: Tile): Promise<RunColumns> {
    const stride = (2 << level) / SAMPLES;
    const chunks = Array.from({ length: SAMPLES * SAMPLES }, (_, i): ChunkPos => {
      return [(x * SAMPLES + (i % SAMPLES) + 0.5) * stride, (z * SAMPLES + Math.floor(i / SAMPLES) + 0.5) * stride];
    });
    const columns = new RunColumns(TILE_VOXELS);
    const share = (chunk: number): number => (Math.floor(chunk / stride) & (SAMPLES - 1)) * (TILE_VOXELS / SAMPLES);
    await this.reader.read(
      chunks,
      (column) => {
        this.pyramid.build(column, SAMPLE_LEVEL);
        columns.paste(this.pyramid.at(SAMPLE_LEVEL), share(column.x), share(column.z));
      },
      true,
    );
    return columns;
  }
}
