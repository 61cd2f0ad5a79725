import { AIR } from '../../voxel/names';
import { packFill, packSpan, RunColumns } from '../../voxel/run-columns';
import { childTiles, REGION_LEVEL, TILE_VOXELS, type Tile, tileKey } from '../../voxel/tile';
import type { CoarseLevels } from '../../world/format';
import { MAX_HEIGHT, type Row } from './row';
import type { PlacedRow, Rows } from './rows';

/** Scratch, for one column. */
const words = new Int32Array(2 * MAX_HEIGHT);

/** The store's own levels as tiles. A tile is a quarter of a row of its level. */
export class StoreLevels implements CoarseLevels {
  constructor(
    private readonly rows: Rows,
    private readonly floor: number,
    private readonly staleTiles: ReadonlySet<string>,
  ) {}

  async read(tile: Tile): Promise<RunColumns | null> {
    const out = new RunColumns(TILE_VOXELS);
    return (await this.fill(tile, tile.level, out)) ? out : null;
  }

  /** Writes the part of a tile of `outLevel` that lies over `tile`. False where the store cannot give it. */
  private async fill(tile: Tile, outLevel: number, out: RunColumns): Promise<boolean> {
    const { level, x, z } = tile;
    const position = { level, x: x >> 1, z: z >> 1 };
    const isStale = this.staleTiles.has(tileKey(tile));
    let placed = isStale ? null : await this.rows.at(position);
    if (!placed) {
      // Wider tiles are made from their children by the caller, who can share that work out and keep the results.
      if (outLevel > REGION_LEVEL) return false;
      if (isStale || (level > 0 && (await this.rows.has({ level: level - 1, x, z })))) {
        for (const child of childTiles(tile)) if (!(await this.fill(child, outLevel, out))) return false;
        return true;
      }
      placed = await this.rows.covering(position);
    }
    if (placed) this.copy(placed, tile, outLevel, out);
    // Within a tile, a part that no row covers is empty. A whole tile may be in a store that has only its finest level.
    return placed !== null || level < outLevel;
  }

  private copy(placed: PlacedRow, { level, x, z }: Tile, outLevel: number, out: RunColumns): void {
    const side = TILE_VOXELS >> (outLevel - level);
    for (let voxelZ = z * side; voxelZ < (z + 1) * side; voxelZ++) {
      for (let voxelX = x * side; voxelX < (x + 1) * side; voxelX++) {
        const column = placed.columnAt(voxelX << outLevel, voxelZ << outLevel);
        if (!placed.row.isGenerated(column)) continue;
        const to = (voxelZ & (TILE_VOXELS - 1)) * TILE_VOXELS + (voxelX & (TILE_VOXELS - 1));
        out.set(to, placed.row.biomeOf(column), words, 0, this.listRuns(placed.row, column));
      }
    }
  }

  /** Returns how many of `words` it wrote. Runs never overlap, whatever the row says. */
  private listRuns(row: Row, column: number): number {
    let count = 0;
    for (let run = row.starts[column], ceiling = MAX_HEIGHT; run < row.ends[column]; run++) {
      const [top, bottom] = [Math.min(ceiling, row.topOf(run)), row.bottoms[run]];
      if (top <= bottom || row.stateOf(run) === AIR) continue;
      const [own, above] = [row.lights[run], run > row.starts[column] ? row.lights[run - 1] : 15];
      const light = (Math.max(own & 15, above & 15) << 4) | Math.max(own >> 4, above >> 4);
      words[count++] = packSpan(this.floor + top, this.floor + bottom);
      words[count++] = packFill(row.stateOf(run), light, false);
      ceiling = bottom;
    }
    return count;
  }
}
