import { randomBytes } from 'node:crypto';
import type { RegionPos } from '../../lod/region-map';
import type { News, RegionStatus } from '../../store/format/routes';
import type { Problem } from '../../voxel/problem';
import { SLOTS } from '../../world/slots';
import { regionKey } from '../bundles/place';

const GATHER_MS = 40;
const PROBLEMS_PER_REGION = 20;

interface Page {
  status: RegionStatus;
  problems: Problem[];
  /** When it last changed in any way, and when each of its chunks did. */
  time: number;
  chunkTimes: Uint32Array | null;
}

/**
 * The latest state of each region, and when it came about. A viewer is only a cursor into it, so one that is slow or
 * away costs no memory, and catches up in one message.
 */
export class Journal {
  readonly listeners = new Set<() => void>();
  private readonly run = randomBytes(6).toString('hex');
  private readonly pages = new Map<string, Page>();
  private time = 0;
  private timer: NodeJS.Timeout | undefined;

  get cursor(): string {
    return `${this.run}-${this.time}`;
  }

  setStatus(status: RegionStatus): void {
    this.touch(status).status = status;
  }

  setProblems(region: RegionPos, problems: readonly Problem[]): void {
    this.touch(region).problems = problems.slice(0, PROBLEMS_PER_REGION);
  }

  announce(region: RegionPos, slots: readonly number[]): void {
    const page = this.touch(region);
    page.chunkTimes ??= new Uint32Array(SLOTS);
    for (const slot of slots) page.chunkTimes[slot] = this.time;
  }

  since(cursor: string): Omit<News, 'limits'> {
    const [run, text] = cursor.split('-');
    const isFresh = run !== this.run || !(Number(text) <= this.time);
    const from = isFresh ? 0 : Number(text);
    const regions: News['regions'] = [];
    for (const { status, problems, time, chunkTimes } of this.pages.values()) {
      if (time <= from) continue;
      const changed = chunkTimes && !isFresh ? [...chunkTimes.keys()].filter((slot) => chunkTimes[slot] > from) : [];
      regions.push({ ...status, changed, problems });
    }
    return { cursor: this.cursor, isFresh, regions };
  }

  private touch({ x, z }: RegionPos): Page {
    const key = regionKey({ x, z });
    const page = this.pages.get(key) ?? {
      status: { x, z, state: 'unbuilt', hasTiles: false },
      problems: [],
      time: 0,
      chunkTimes: null,
    };
    this.pages.set(key, page);
    page.time = ++this.time;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      for (const listener of this.listeners) listener();
    }, GATHER_MS);
    return page;
  }
}
