import type { EntityFrame, EntityPosition } from '../voxel/entity-frame';
import type { Observable } from '../voxel/observable';
import type { CameraPath } from '../world/camera-path';
import type { Pose } from '../world/path-pose';
import type { ProblemLog } from './problem-log';
import type { ProgressReporter } from './progress';
import type { ShownTerrain } from './shown-terrain';
import type { Subject, ViewerState } from './state';
import type { WorkQueue } from './work-queue';

/** Implemented by what is open, a save or a recording. The viewer forwards these calls to it. */
export interface Presenter {
  setDimension(id: string): Promise<void>;
  /** Reads the terrain again, because `showUnfinished` has changed. */
  refresh(): void;
  /** Something else has been opened, or the viewer is being disposed. */
  close?(): void;
  pause?(): void;
  seek?(ms: number): Promise<void>;
  entities?(): Promise<EntityPosition[]>;
  /** The moving entities that are on screen now. */
  readonly shownEntities?: EntityFrame;
  readonly pathPlayer?: PathPlayer;
}

/** What a camera path needs of a recording. */
export interface PathPlayer {
  /** The moment on screen when this was asked for. */
  time: number;
  /** Those that came with it. */
  paths: readonly CameraPath[];
  /** Pauses at the pose's moment, and takes its view. */
  show(pose: Pose): Promise<void>;
  /** Makes an `.mcpr` that ReplayMod opens with this path. Null for another kind of recording. */
  copyWithPath: ((path: CameraPath) => Promise<Blob>) | null;
}

interface Parts {
  state: Observable<ViewerState>;
  log: ProblemLog;
  work: WorkQueue;
  terrain: ShownTerrain;
  progress: ProgressReporter;
}

/** Holds the one save or recording that is open, and closes it when another takes its place. */
export class OpenSubject {
  private current: Presenter | null = null;

  constructor(private readonly parts: Parts) {
    parts.state.subscribe((now, before) => now.showUnfinished !== before.showUnfinished && this.current?.refresh());
  }

  get presenter(): Presenter | null {
    return this.current;
  }

  /** Begins showing something new. The presenter then calls `terrain.show`. */
  present(subject: Subject, presenter: Presenter): void {
    const { state, log, terrain, progress } = this.parts;
    this.close();
    this.current = presenter;
    terrain.stream.chunksRead = 0;
    log.set('world', []);
    // A placeholder may open behind a question about what was served.
    state.update(subject.isPlaceholder ? { subject } : { subject, choices: null });
    progress.setPaused(false);
  }

  setDimension(id: string): Promise<void> {
    return this.parts.work.inTurn(async () => this.current?.setDimension(id));
  }

  close(): void {
    this.current?.close?.();
    this.current = null;
  }
}
