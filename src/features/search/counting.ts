import {
  addCounts,
  type Box,
  type CountBy,
  type Counts,
  EVERYWHERE,
  noCounts,
  totalsOf,
} from '../../inspect/counts/counts';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import SearchTools from './feature';
import { scan } from './scan';
import { Task } from './task';

export interface Counted extends Counts {
  dimension: string;
  /** Null for the whole dimension. */
  box: Box | null;
  totals: [name: string, count: number][];
}

/** Counts the blocks of the dimension that is shown, or of the box in it. */
export class Counting {
  readonly task = new Task();
  /** `charted` is the block whose heights are shown. */
  readonly state = new Observable<{ counted: Counted | null; charted: string | null }>({
    counted: null,
    charted: null,
  });

  constructor(
    private readonly viewer: Viewer,
    private readonly by: CountBy = 'name',
  ) {}

  /** A null box is the whole dimension. */
  run(drawn = this.viewer.feature(SearchTools).marks.getState().box): Promise<void> {
    const dimension = this.viewer.state.getState().dimension ?? '';
    const box = drawn?.dimension === dimension ? drawn : null;
    const sum = noCounts();
    const publish = (): void => this.state.update({ counted: { ...sum, dimension, box, totals: totalsOf(sum) } });
    this.state.update({ counted: null });
    return this.task.run('Counting', async (signal) => {
      await scan(this.viewer, {
        scope: { dimension, area: box ?? undefined },
        signal,
        work: async (worker, patch) => patch && addCounts(sum, await worker.count(patch, box ?? EVERYWHERE, this.by)),
        onProgress: (fraction) => {
          publish();
          this.task.report('Counting', fraction);
        },
      });
      publish();
    });
  }

  reset(): void {
    this.task.reset();
    this.state.update({ counted: null, charted: null });
  }
}
