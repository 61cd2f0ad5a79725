import type { RegionPos } from '../../lod/region-map';
import { REGION_BLOCKS } from '../../voxel/tile';

/** The regions that come within `reach` blocks of a point, nearest first. */
export function regionsNear(all: readonly RegionPos[], x: number, z: number, reach: number): RegionPos[] {
  const gap = (region: number, at: number): number =>
    Math.max(0, Math.abs((region + 0.5) * REGION_BLOCKS - at) - REGION_BLOCKS / 2);
  return all
    .map((region) => ({ region, distance: Math.hypot(gap(region.x, x), gap(region.z, z)) }))
    .filter(({ distance }) => distance <= reach)
    .sort((a, b) => a.distance - b.distance)
    .map(({ region }) => region);
}

interface RegionWork<T> {
  read(region: RegionPos): Promise<T>;
  /** After a region has been read. */
  added(region: RegionPos, value: T): void;
  /** After one that is no longer wanted has made room. */
  removed?(region: RegionPos): void;
}

const keyOf = ({ x, z }: RegionPos): string => `${x},${z}`;

/** Reads the wanted regions one at a time, in order, and keeps at most `capacity` of them. */
export class NearbyRegions<T> {
  private readonly kept = new Map<string, { region: RegionPos; value: T }>();
  private wanted: RegionPos[] = [];
  private working: Promise<void> | null = null;
  private isStopped = false;

  constructor(
    private readonly capacity: number,
    private readonly work: RegionWork<T>,
  ) {}

  /** The share of the wanted regions that has been read. */
  get fraction(): number {
    return this.wanted.length === 0 ? 1 : this.values().length / this.wanted.length;
  }

  get(region: RegionPos): T | undefined {
    return this.kept.get(keyOf(region))?.value;
  }

  /** Of the wanted regions, in their order. */
  values(): T[] {
    return this.wanted.map((region) => this.get(region)).filter((value) => value !== undefined);
  }

  /** Resolves when all are there. */
  want(regions: readonly RegionPos[]): Promise<void> {
    this.wanted = regions.slice(0, this.capacity);
    if (this.next()) this.working ??= this.readAll();
    return this.working ?? Promise.resolve();
  }

  stop(): void {
    this.isStopped = true;
  }

  private next(): RegionPos | undefined {
    return this.isStopped ? undefined : this.wanted.find((region) => !this.kept.has(keyOf(region)));
  }

  private async readAll(): Promise<void> {
    try {
      for (let region = this.next(); region; region = this.next()) {
        const value = await this.work.read(region);
        if (this.isStopped) return;
        if (this.kept.size >= this.capacity && !this.makeRoom()) continue;
        this.kept.set(keyOf(region), { region, value });
        this.work.added(region, value);
      }
    } catch (error) {
      if (this.isStopped) return;
      this.stop();
      throw error;
    } finally {
      this.working = null;
    }
  }

  private makeRoom(): boolean {
    const wanted = new Set(this.wanted.map(keyOf));
    const spare = [...this.kept].find(([key]) => !wanted.has(key));
    if (spare) {
      this.kept.delete(spare[0]);
      this.work.removed?.(spare[1].region);
    }
    return spare !== undefined;
  }
}
