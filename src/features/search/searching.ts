import type { Origin } from '../../inspect/scan/patches';
import { Findings, type Hit, type SearchKind, type SearchQuery } from '../../inspect/search/findings';
import type { Pin } from '../../inspect/sql/pins';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import SearchTools from './feature';
import { scan } from './scan';
import { Task } from './task';

export interface Results {
  query: SearchQuery;
  /** Most first. */
  tally: [id: string, count: number][];
  hits: { hit: Hit; pin: Pin | null }[];
  hasMore: boolean;
}

interface SearchState extends Omit<SearchQuery, 'origin'> {
  results: Results | null;
}

/** A search form and what it last found. */
export class Searching {
  readonly task = new Task();
  readonly state: Observable<SearchState>;

  constructor(
    private readonly viewer: Viewer,
    kind: SearchKind,
  ) {
    this.state = new Observable<SearchState>({ kind, text: '', dimension: null, results: null });
  }

  run(): Promise<void> {
    const { kind, text, dimension } = this.state.getState();
    const query: SearchQuery = { kind, text, dimension, origin: this.origin() };
    const findings = new Findings();
    // A hit keeps its pin while results stream in, so that it stays selected.
    const pins = new WeakMap<Hit, Pin | null>();
    const publish = (): void => {
      const { tally, hits, hasMore } = findings.result();
      for (const hit of hits) if (!pins.has(hit)) pins.set(hit, pinOf(hit));
      const pinned = hits.map((hit) => ({ hit, pin: pins.get(hit) ?? null }));
      this.show({ query, tally: [...tally].sort((a, b) => b[1] - a[1]), hits: pinned, hasMore });
    };
    this.clear();
    return this.task.run('Searching', async (signal) => {
      await scan(this.viewer, {
        scope: query,
        signal,
        work: async (worker, patch) => findings.merge(await worker.search(patch, query, findings.reach)),
        onProgress: (fraction) => {
          publish();
          this.task.report('Searching', fraction);
        },
      });
      publish();
    });
  }

  clear(): void {
    this.task.reset();
    this.show(null);
  }

  reset(): void {
    this.clear();
    this.state.update({ dimension: null });
  }

  /** Shows this search's pins again, since another panel may have replaced them. */
  showPins(): void {
    this.viewer.feature(SearchTools).showPins(this.state.getState().results?.hits.map(({ pin }) => pin) ?? []);
  }

  private show(results: Results | null): void {
    this.state.update({ results });
    this.showPins();
  }

  private origin(): Origin {
    const [x, y, z] = this.viewer.rig.focus();
    return { dimension: this.viewer.state.getState().dimension ?? '', x, y, z };
  }
}

function pinOf({ dimension, at, title }: Hit): Pin | null {
  return at && { dimension, x: at[0], y: at[1], z: at[2], label: title };
}
