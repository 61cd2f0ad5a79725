import { CameraRig } from '../camera/rig';
import type { EntityPosition } from '../formats/recording/playback/poses';
import { SAMPLE_CAMERA, sampleWorld } from '../formats/sample/sample-world';
import { WorldRenderer } from '../render/world-renderer';
import type { Camera, Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import { messageOf, type Problem } from '../voxel/problem';
import type { Feature } from './feature';
import { flyToProblem, goTo } from './navigation';
import { Opener } from './opener';
import { ProblemLog } from './problem-log';
import { ProgressReporter } from './progress';
import { Saves } from './saves';
import { type FrameFacts, type Metrics, Scene } from './scene';
import { changedSettings, DEFAULT_SETTINGS, type Settings } from './settings';
import type { StartView } from './start-view';
import { INITIAL_STATE, type Subject, type ViewerState } from './state';
import { Terrain } from './terrain';

type FeatureClass<T extends Feature = Feature> = new (viewer: Viewer) => T;

/** Whoever shows the subject answers for it. */
export interface Presenter {
  setDimension(id: string): Promise<void>;
  /** `showUnfinished` has changed. */
  refresh(): void;
  /** Something else is being shown now. */
  close?(): void;
  seek?(ms: number): Promise<void>;
  entities?(): Promise<EntityPosition[]>;
}

const FEATURES = import.meta.glob<FeatureClass>('../features/*/feature.ts', { eager: true, import: 'default' });
const NO_METRICS = { sectionsByLevel: [], quadsDrawn: 0, quadsCulled: 0, drawCalls: 0, gpuBytes: 0, frameCpuMs: 0 };

/** The engine. The page API and the interface both drive it. */
export class Viewer {
  readonly state = new Observable<ViewerState>(INITIAL_STATE);
  readonly settings = new Observable<Settings>(DEFAULT_SETTINGS);
  readonly lastFrame = new Observable<FrameFacts>({
    centre: [0, 0, 0],
    quadsDrawn: 0,
    quadsCulled: 0,
    isHiddenByHeight: false,
  });
  readonly log = new ProblemLog((problems) => this.state.update({ problems }));
  readonly saves = new Saves(this);
  readonly rig: CameraRig;
  readonly terrain: Terrain;
  /** Null without WebGL2. */
  readonly scene: Scene | null = null;
  readonly progress: ProgressReporter;
  readonly opener: Opener;
  presenter: Presenter | null = null;
  /** Lets the page restore an earlier view of what is being opened. */
  startView: (subject: Subject) => StartView | null = () => null;
  private readonly features: Feature[];
  private queue: Promise<unknown> = Promise.resolve();
  private readonly pending = new Set<Promise<unknown>>();
  private streamWaiters: (() => void)[] = [];

  constructor(readonly canvas: HTMLCanvasElement) {
    const renderer = WorldRenderer.create(canvas);
    this.terrain = new Terrain(renderer?.tiles ?? null, this.state, this.log, () => this.streamChanged());
    const { stream } = this.terrain;
    this.progress = new ProgressReporter(this.state, stream);
    this.rig = new CameraRig(canvas, {
      castRay: (origin, direction) => this.castRay(origin, direction),
      groundY: (x, z) => stream.ground.heightAt(x, z),
      fov: () => this.settings.getState().fov,
      requestFrame: () => this.scene?.loop.requestStep(),
    });
    if (renderer) this.scene = new Scene(canvas, renderer, { ...this, stream });
    else this.state.update({ graphics: 'unsupported' });
    this.watchContext();
    this.setSettings({});
    this.features = Object.values(FEATURES).map((Class) => new Class(this));
    this.opener = new Opener(this, this.features);
  }

  /** Opens what the server offers, or else the sample. */
  start(): Promise<void> {
    const offered = document.querySelector('meta[name="lodescope-open"]')?.getAttribute('content');
    return this.inTurn(async () => {
      await Promise.all(this.features.map((feature) => feature.start?.()));
      if (offered) await this.opener.open(offered);
      if (!this.presenter) await this.openSample();
    });
  }

  openSample(): Promise<void> {
    const view: StartView = { camera: SAMPLE_CAMERA, mode: 'map', dimension: null };
    return this.saves.open({ world: sampleWorld, files: { kind: 'sample' } }, [], view);
  }

  feature<T extends Feature>(Class: FeatureClass<T>): T {
    return this.features.find((feature) => feature instanceof Class) as T;
  }

  /** Runs after all earlier input is handled. A task must not wait for another that is run this way. */
  inTurn<T>(task: () => Promise<T>): Promise<T> {
    const done = this.queue.then(task);
    this.queue = done.catch(() => {});
    return this.track(done);
  }

  /** Makes `settled` wait for this too. */
  track<T>(work: Promise<T>): Promise<T> {
    const ended: Promise<unknown> = work.catch(() => {}).then(() => this.pending.delete(ended));
    this.pending.add(ended);
    return work;
  }

  /** Begins showing something new. The presenter then calls `terrain.show`. */
  present(subject: Subject, presenter: Presenter): void {
    this.presenter?.close?.();
    this.presenter = presenter;
    this.terrain.stream.chunksRead = 0;
    this.log.set('world', []);
    // The sample may open behind a question about what was served.
    this.state.update(subject.kind === 'sample' ? { subject } : { subject, choices: null });
    this.progress.setPaused(false);
  }

  open(input: File[] | string): Promise<void> {
    return this.inTurn(() => this.opener.open(input));
  }

  choose(index: number | null): void {
    this.inTurn(() => this.opener.choose(index)).catch((error) => this.state.update({ failure: messageOf(error) }));
  }

  cancel(): void {
    if (!this.opener.cancel()) this.progress.setPaused(true);
  }

  resume(): void {
    this.progress.setPaused(false);
  }

  dismissFailure(): void {
    this.state.update({ failure: null });
  }

  async settled(): Promise<void> {
    const { scene, terrain } = this;
    const isQuiet = (): boolean => this.pending.size === 0 && terrain.stream.isSettled;
    do {
      await Promise.all(this.pending);
      if (!scene) return;
      scene.syncView();
      if (terrain.stream.isSettled && this.state.getState().graphics === 'ready') await scene.loop.flush();
      else await new Promise<void>((resolve) => this.streamWaiters.push(resolve));
    } while (!isQuiet() || !scene.isUpToDate);
  }

  requestFrame(): void {
    this.scene?.loop.request();
  }

  castRay(origin: Vec3, direction: Vec3): Vec3 | null {
    const { stream } = this.terrain;
    return stream.ground.castRay(origin, direction, stream.heightRange);
  }

  getCamera(): Camera {
    return { ...this.rig.state.getState().camera };
  }

  getSettings(): Settings {
    return { ...this.settings.getState() };
  }

  setSettings(change: Partial<Settings>): void {
    this.settings.update(changedSettings(this.settings.getState(), change));
    // The GPU's largest texture bounds it too, with room for the gaps between meshes.
    const mostBytes = this.scene?.renderer.tiles.arena.maxBytes ?? Infinity;
    this.terrain.stream.setMemoryBudget(Math.min(mostBytes, this.settings.getState().memoryBudget * 2 ** 20));
    this.requestFrame();
  }

  setDimension(id: string): Promise<void> {
    return this.inTurn(async () => this.presenter?.setDimension(id));
  }

  setCutY(y: number | null): void {
    this.terrain.setCutY(y === null ? null : Math.floor(y));
    this.requestFrame();
  }

  setShowUnfinished(showUnfinished: boolean): void {
    this.state.update({ showUnfinished });
    this.presenter?.refresh();
  }

  setTimeOfDay(timeOfDay: number): void {
    this.state.update({ timeOfDay });
    this.requestFrame();
  }

  goTo(x: number, z: number, y?: number): Promise<void> {
    return this.track(goTo(this, x, z, y));
  }

  flyToProblem(problem: Problem): Promise<void> {
    return this.track(flyToProblem(this, problem));
  }

  screenshot(): Promise<Blob> {
    return this.scene?.screenshot() ?? Promise.reject(new Error('this browser has no WebGL2'));
  }

  metrics(): Metrics {
    return this.scene?.metrics() ?? { ...NO_METRICS, chunksRead: 0 };
  }

  private streamChanged(): void {
    this.scene?.terrainChanged();
    this.progress.streamChanged();
    if (this.terrain.stream.isSettled) for (const resolve of this.streamWaiters.splice(0)) resolve();
  }

  private watchContext(): void {
    this.canvas.addEventListener('webglcontextlost', (event) => {
      // Without this the browser would never give it back.
      event.preventDefault();
      this.state.update({ graphics: 'lost' });
      this.terrain.stream.reset(this.terrain.stream.regions.list);
    });
    this.canvas.addEventListener('webglcontextrestored', () => {
      this.state.update({ graphics: 'ready' });
      this.scene?.renderer.prepareContext();
      this.terrain.reload(true);
      this.requestFrame();
    });
  }
}
