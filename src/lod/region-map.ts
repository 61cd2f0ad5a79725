import { ancestorTile, MAX_LEVEL, REGION_LEVEL, type Tile, tileKey } from '../voxel/tile';

export interface RegionPos {
  x: number;
  z: number;
}

/** Which tiles can hold terrain, known from the names of the region files alone. */
export class RegionMap {
  readonly list: RegionPos[] = [];
  /** The tiles of the highest level. */
  readonly roots: Tile[] = [];
  private readonly regionCounts = new Map<string, number>();

  constructor(regions: readonly RegionPos[]) {
    for (const region of regions) this.add(region);
  }

  /** False if it was there already. */
  add({ x, z }: RegionPos): boolean {
    const region = { level: REGION_LEVEL, x, z };
    if (this.has(region)) return false;
    for (let level = REGION_LEVEL; level <= MAX_LEVEL; level++) {
      const tile = ancestorTile(region, level);
      const count = this.regionsIn(tile);
      this.regionCounts.set(tileKey(tile), count + 1);
      if (level === MAX_LEVEL && count === 0) this.roots.push(tile);
    }
    this.list.push({ x, z });
    return true;
  }

  has(tile: Tile): boolean {
    return this.regionsIn(tile) > 0;
  }

  /** A fraction for a tile smaller than a region. */
  regionsIn(tile: Tile): number {
    if (tile.level >= REGION_LEVEL) return this.regionCounts.get(tileKey(tile)) ?? 0;
    return this.regionsIn(ancestorTile(tile, REGION_LEVEL)) / 4 ** (REGION_LEVEL - tile.level);
  }
}
