import type { BlockTable } from '../../blocks/block-table';
import { ChunkPyramid, TileFamily } from '../../lod/pyramid';
import { REGION_TIER, tileEntry } from '../../store/format/bundle';
import { UNDER_ROOF } from '../../store/format/tile-format';
import type { ChunkPos, Column } from '../../voxel/column';
import { NETHER } from '../../voxel/game';
import { RunColumns } from '../../voxel/run-columns';
import { TILE_VOXELS, type Tile, tileKey, tilesOver } from '../../voxel/tile';
import { entryOfTile, layersOf } from './entries';

const WHOLE = { cutY: Infinity, level: REGION_TIER.bottom };

/** Changes the tile entries of a region's bundle, chunk by chunk. */
export class RegionTiles {
  private readonly layers: { family: TileFamily; pyramid: ChunkPyramid }[];

  /** Only the chunks of `suspects` may be added or removed. */
  constructor(
    top: Tile,
    dimension: string,
    table: BlockTable,
    private readonly entries: Uint8Array[],
    suspects: readonly ChunkPos[],
  ) {
    this.layers = (dimension === NETHER ? [WHOLE, UNDER_ROOF] : [WHOLE]).map(({ cutY, level }) => ({
      family: new TileFamily({ tile: top, columns: new RunColumns(TILE_VOXELS) }, level),
      pyramid: new ChunkPyramid(table, cutY),
    }));
    for (const [entry, members] of this.above(suspects)) {
      for (const [i, columns] of layersOf(entries[entry]).entries()) members[i].columns = columns;
    }
  }

  add(column: Column): void {
    for (const { family, pyramid } of this.layers) family.add(column, pyramid);
  }

  remove(chunk: ChunkPos): void {
    for (const { family } of this.layers) family.remove(chunk);
  }

  /** Writes the entries of the tiles above these chunks, and gives their number. */
  save(changed: readonly ChunkPos[]): number {
    const tiles = this.above(changed);
    for (const [entry, members] of tiles) this.entries[entry] = entryOfTile(members.map(({ columns }) => columns));
    return tiles.size;
  }

  /** The layers of the tiles above these chunks, by their index in the bundle. */
  private above(chunks: readonly ChunkPos[]): Map<number, { columns: RunColumns }[]> {
    const keys = new Set(tilesOver(chunks, REGION_TIER.bottom).map(tileKey));
    const found = new Map<number, { columns: RunColumns }[]>();
    for (const member of this.layers.flatMap(({ family }) => family.tiles())) {
      const entry = tileEntry(REGION_TIER, member.tile);
      if (keys.has(tileKey(member.tile))) found.set(entry, [...(found.get(entry) ?? []), member]);
    }
    return found;
  }
}
