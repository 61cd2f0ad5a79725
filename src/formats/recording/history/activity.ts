import type { Vec3 } from '../../../voxel/camera';
import type { ActivityBar } from '../../../world/recording';

const PERIOD_MS = 250;

/** How many blocks changed when, and where. */
export class Activity {
  total = 0;
  private readonly periods: { start: number; changes: number; place: Vec3 }[] = [];

  add(time: number, x: number, y: number, z: number): void {
    this.total++;
    const last = this.periods[this.periods.length - 1];
    if (last && time < last.start + PERIOD_MS) last.changes++;
    else this.periods.push({ start: time, changes: 1, place: [x, y, z] });
  }

  bars(count: number, durationMs: number): ActivityBar[] {
    const bars = Array.from({ length: count }, (): ActivityBar => ({ changes: 0, place: null }));
    const busiest = new Int32Array(count);
    for (const { start, changes, place } of this.periods) {
      const at = Math.min(count - 1, Math.floor((start / Math.max(1, durationMs)) * count));
      bars[at].changes += changes;
      if (changes <= busiest[at]) continue;
      busiest[at] = changes;
      bars[at].place = place;
    }
    return bars;
  }
}
