import type { BlockTable } from '../blocks/block-table';
import type { ChunkPos, Column } from '../voxel/column';
import { RunColumns } from '../voxel/run-columns';
import { REGION_LEVEL, TILE_VOXELS, type Tile } from '../voxel/tile';
import { halve } from './mip';
import { Voxelizer } from './voxelize';

export interface VoxelTile {
  tile: Tile;
  columns: RunColumns;
}

/** One chunk at levels 1 to 4: 8 × 8 columns, then 4 × 4, 2 × 2 and one. */
export class ChunkPyramid {
  private readonly voxelizer: Voxelizer;
  private readonly levels = [8, 4, 2, 1].map((side) => new RunColumns(side));

  constructor(table: BlockTable, cutY: number) {
    this.voxelizer = new Voxelizer(table, cutY);
  }

  build(column: Column, topLevel: number): void {
    this.voxelizer.voxelize(column, this.levels[0]);
    for (let level = 2; level <= topLevel; level++) {
      this.at(level).clear();
      halve(this.at(level - 1), this.at(level), 0, 0, level);
    }
  }

  /** Valid until the next `build`. */
  at(level: number): RunColumns {
    return this.levels[level - 1];
  }
}

/** A tile of level 1 to 4 and its descendants down to `lowestLevel`, filled chunk by chunk in any order. */
export class TileFamily {
  /** By level above the lowest, then row by row. */
  private readonly members: VoxelTile[][] = [];

  constructor(
    private readonly top: VoxelTile,
    private readonly lowestLevel: number,
  ) {
    for (let level = lowestLevel; level < top.tile.level; level++) {
      const side = 1 << (top.tile.level - level);
      this.members.push(
        Array.from({ length: side * side }, (_, i) => ({
          tile: { level, x: top.tile.x * side + (i % side), z: top.tile.z * side + Math.floor(i / side) },
          columns: new RunColumns(TILE_VOXELS),
        })),
      );
    }
    this.members.push([top]);
  }

  add(column: Column, pyramid: ChunkPyramid): void {
    pyramid.build(column, this.top.tile.level);
    for (let level = this.lowestLevel; level <= this.top.tile.level; level++) {
      this.paste(level, column.x, column.z, pyramid.at(level));
    }
  }

  remove([x, z]: ChunkPos): void {
    for (let level = this.lowestLevel; level <= this.top.tile.level; level++) {
      this.paste(level, x, z, new RunColumns(1 << (REGION_LEVEL - level)));
    }
  }

  tiles(): VoxelTile[] {
    return this.members.flat();
  }

  private paste(level: number, chunkX: number, chunkZ: number, patch: RunColumns): void {
    const side = 1 << (this.top.tile.level - level);
    const index = ((chunkZ >> (level + 1)) & (side - 1)) * side + ((chunkX >> (level + 1)) & (side - 1));
    const { columns } = this.members[level - this.lowestLevel][index];
    columns.paste(patch, (chunkX * patch.side) & (TILE_VOXELS - 1), (chunkZ * patch.side) & (TILE_VOXELS - 1));
  }
}

/** `children` are in the order of `childTiles`, with null where the world has nothing. */
export function mergeChildren(children: readonly (RunColumns | null)[], level: number): RunColumns {
  const merged = new RunColumns(TILE_VOXELS);
  children.forEach((child, i) => {
    if (child) halve(child, merged, (i & 1) * (TILE_VOXELS / 2), (i >> 1) * (TILE_VOXELS / 2), level);
  });
  return merged;
}
