import { ancestorTile, MAX_LEVEL, REGION_LEVEL, type Tile, tileKey, tileWidth } from '../voxel/tile';

export interface RegionPos {
  x: number;
  z: number;
}

/** In blocks. */
export interface Bounds {
  minX: number;
  minZ: number;
  maxX: number;
  maxZ: number;
}

/** Which tiles can hold terrain, known from the names of the region files alone. */
export class RegionMap {
  readonly bounds: Bounds = { minX: Infinity, minZ: Infinity, maxX: -Infinity, maxZ: -Infinity };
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
    const { bounds } = this;
    const width = tileWidth(REGION_LEVEL);
    bounds.minX = Math.min(bounds.minX, x * width);
    bounds.minZ = Math.min(bounds.minZ, z * width);
    bounds.maxX = Math.max(bounds.maxX, (x + 1) * width);
    bounds.maxZ = Math.max(bounds.maxZ, (z + 1) * width);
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
