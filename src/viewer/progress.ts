import type { GpuTile } from '../render/gpu-tiles';
import type { TerrainStream } from '../stream/terrain-stream';
import type { Observable } from '../voxel/observable';
import type { ShownTerrain } from './shown-terrain';
import type { ViewerState } from './state';

const UPDATE_MS = 400;
/** The few tiles that a step of the camera asks for are there before a bar could be read. */
const WORTH_SHOWING = 0.5;

interface Parts {
  state: Observable<ViewerState>;
  terrain: ShownTerrain;
  signal: AbortSignal;
}

/** Keeps `progress`, `paused` and `heightRange` in the state up to date. */
export class ProgressReporter {
  private task: string | null = null;
  private mostLeft = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly state: Observable<ViewerState>;
  private readonly stream: TerrainStream<GpuTile>;

  constructor({ state, terrain, signal }: Parts) {
    this.state = state;
    this.stream = terrain.stream;
    terrain.onChange(() => this.streamChanged());
    signal.addEventListener('abort', () => clearTimeout(this.timer));
  }

  /** Names work that is not terrain, or ends it. The terrain waits meanwhile, since it may be about to go. */
  setTask(label: string | null): void {
    this.task = label;
    this.setPaused(this.state.getState().paused);
  }

  setPaused(paused: boolean): void {
    this.state.update({ paused });
    this.stream.setPaused(paused || this.task !== null);
    this.publish();
  }

  private streamChanged(): void {
    if (this.stream.isSettled) this.publish();
    else this.timer ??= setTimeout(() => this.publish(), UPDATE_MS);
  }

  private publish(): void {
    const { state, stream, task } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    const left = stream.isSettled ? 0 : stream.workLeft();
    this.mostLeft = left === 0 ? 0 : Math.max(this.mostLeft, left);
    const loading =
      this.mostLeft > WORTH_SHOWING ? { label: 'Loading terrain', fraction: 1 - left / this.mostLeft } : null;
    state.update({ progress: task === null ? loading : { label: task, fraction: null } });
    const [bottom, top] = stream.heightRange;
    if (
      top > bottom &&
      String([bottom, top]) !== String(state.getState().heightRange) &&
      state.getState().cutY === null
    ) {
      state.update({ heightRange: [bottom, top] });
    }
  }
}
