import type { Vec3 } from '../../voxel/camera';
import type { Origin } from '../scan/patches';

export type SearchKind = 'block' | 'item' | 'entity' | 'sign' | 'biome' | 'structure' | 'data';

export interface SearchQuery {
  kind: SearchKind;
  text: string;
  /** All of them when null. */
  dimension: string | null;
  origin: Origin;
}

export interface Hit {
  dimension: string;
  /** Null for what belongs to a whole world or dimension. */
  at: Vec3 | null;
  title: string;
  detail: string;
  distance: number;
}

export interface Found {
  /** How many there are of each id that matched, or for plugins' data of each plugin. */
  tally: Map<string, number>;
  /** Nearest first. */
  hits: Hit[];
  /** Whether farther hits were counted and not kept. */
  hasMore: boolean;
}

export const MAX_HITS = 1000;

/** Counts everything and keeps only the nearest, so its size does not follow the number of hits. */
export class Findings {
  private readonly tally = new Map<string, number>();
  private hits: Hit[] = [];
  private hasMore = false;

  /** Nothing at `reach` or beyond can be among the nearest. */
  constructor(public reach = Infinity) {}

  count(id: string, amount = 1): void {
    this.tally.set(id, (this.tally.get(id) ?? 0) + amount);
  }

  /** Whether a hit this far away is worth making. */
  wants(distance: number): boolean {
    this.hasMore ||= distance >= this.reach;
    return distance < this.reach;
  }

  add(hit: Hit): void {
    if (this.wants(hit.distance) && this.hits.push(hit) >= 2 * MAX_HITS) this.prune();
  }

  merge({ tally, hits, hasMore }: Found): void {
    for (const [id, amount] of tally) this.count(id, amount);
    for (const hit of hits) this.add(hit);
    this.hasMore ||= hasMore;
    if (hits.length > 0) this.prune();
  }

  result(): Found {
    this.prune();
    return { tally: new Map(this.tally), hits: [...this.hits], hasMore: this.hasMore };
  }

  private prune(): void {
    this.hits.sort((a, b) => a.distance - b.distance);
    if (this.hits.length < MAX_HITS) return;
    this.hasMore ||= this.hits.length > MAX_HITS;
    this.hits = this.hits.slice(0, MAX_HITS);
    this.reach = this.hits[MAX_HITS - 1].distance;
  }
}
