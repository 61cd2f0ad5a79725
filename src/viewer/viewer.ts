import { CameraRig } from '../camera/rig';
import type { WorldRenderer } from '../render/world-renderer';
import type { WorldFinder } from '../stream/world-finder';
import { Session } from '../tasks/session';
import { unlessAborted } from '../tasks/unless-aborted';
import type { WorkerPool } from '../tasks/worker-pool';
import { Observable } from '../voxel/observable';
import type { Feature, FeatureApi } from './feature';
import { Frames } from './frames';
import type { Host } from './host';
import { OpenSubject } from './open-subject';
import { Opener } from './opener';
import { ProblemLog } from './problem-log';
import { ProgressReporter } from './progress';
import { Saves } from './saves';
import { SettingsStore } from './settings';
import { ShownTerrain } from './shown-terrain';
import { INITIAL_STATE, type ViewerState } from './state';
import { WorkQueue } from './work-queue';

export type FeatureClass<T extends Feature = Feature> = new (viewer: Viewer) => T;

export interface ViewerOptions {
  canvas: HTMLCanvasElement;
  /** Null without WebGL2. Worlds still open and answer questions. */
  renderer: WorldRenderer | null;
  pool: WorkerPool;
  host: Host;
  features: readonly FeatureClass[];
}

/** The engine's core. It joins its parts and the features, and ends them. It listens to no browser event itself. */
export class Viewer {
  readonly state = new Observable<ViewerState>(INITIAL_STATE);
  readonly settings = new SettingsStore();
  readonly log = new ProblemLog((problems) => this.state.update({ problems }));
  readonly work = new WorkQueue();
  readonly canvas: HTMLCanvasElement;
  readonly host: Host;
  /** Shared with the page's other viewers. A feature opens a `Session` on it. */
  readonly pool: WorkerPool;
  readonly terrain: ShownTerrain;
  readonly rig: CameraRig;
  readonly frames: Frames;
  readonly progress: ProgressReporter;
  readonly subject: OpenSubject;
  readonly saves: Saves;
  readonly opener: Opener;
  readonly worldFinder: Session<WorldFinder>;
  /** Aborted by `dispose`. Every listener, timer and worker of a feature ends with it. */
  readonly signal: AbortSignal;
  private readonly lifetime = new AbortController();
  private readonly features: Feature[] = [];

  constructor({ canvas, renderer, pool, host, features }: ViewerOptions) {
    this.canvas = canvas;
    this.host = host;
    this.pool = pool;
    this.signal = this.lifetime.signal;
    if (!renderer) this.state.update({ graphics: 'unsupported' });
    this.terrain = new ShownTerrain(this, renderer?.tiles ?? null, this.features);
    this.rig = new CameraRig(canvas, {
      castRay: (origin, direction) => this.terrain.castRay(origin, direction),
      groundY: (x, z) => this.terrain.stream.ground.heightAt(x, z),
      topY: () => this.terrain.stream.heightRange[1],
      fov: () => this.rig.state.getState().fov ?? this.settings.getState().fov,
      requestFrame: () => this.frames.requestStep(),
    });
    this.frames = new Frames(this, renderer);
    this.progress = new ProgressReporter(this);
    this.subject = new OpenSubject(this);
    this.worldFinder = new Session(pool, 'finder', { signals: [this.signal] });
    this.saves = new Saves(this, this.features);
    this.opener = new Opener(this, this.features);
    this.features.push(...features.map((Class) => new Class(this)));
    void this.work.inTurn(() => Promise.all(this.features.map((feature) => feature.start?.())));
  }

  feature<T extends Feature>(Class: FeatureClass<T>): T {
    const found = this.features.find((feature): feature is T => feature instanceof Class);
    if (!found) throw new Error(`this viewer was made without the feature ${Class.name}`);
    return found;
  }

  featureWith<K extends keyof FeatureApi>(member: K): Pick<FeatureApi, K> {
    const found = this.features.find((feature) => feature[member]);
    if (!found) throw new Error(`this viewer was made without ${member}`);
    return found as Pick<FeatureApi, K>;
  }

  /** Resolves once all input so far is handled and the view is drawn at its final detail, or the viewer is disposed. */
  settled(): Promise<void> {
    return unlessAborted(this.settle(), this.signal).catch((error) => {
      if (!this.signal.aborted) throw error;
    });
  }

  /** Frees the workers, timers, listeners and the GL context. A second call does nothing. */
  dispose(): void {
    if (this.signal.aborted) return;
    this.subject.close();
    this.lifetime.abort(new Error('the viewer has been disposed'));
  }

  private async settle(): Promise<void> {
    const { work, frames, terrain, state, signal } = this;
    do {
      await work.drained();
      if (!frames.renderer || signal.aborted) return;
      frames.syncView();
      if (terrain.stream.isSettled && state.getState().graphics === 'ready') await frames.flush();
      else await terrain.nextSettled();
    } while (!work.isIdle || !terrain.stream.isSettled || !frames.isUpToDate);
  }
}
