import type { CameraRig, RigState } from '../camera/rig';
import { FrameLoop } from '../render/frame-loop';
import type { GpuTile } from '../render/gpu-tiles';
import type { FrameRequest } from '../render/pipeline';
import { countByLevel } from '../render/terrain/cull-sections';
import type { View } from '../render/view';
import type { WorldRenderer } from '../render/world-renderer';
import type { Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import { AnimationClock } from './animation-clock';
import type { Metrics, Settings } from './api';
import { frameRequestOf, type Shot } from './frame-request';
import { lodViewOf } from './lod-view';
import { QualityChoice } from './quality';
import type { ShownTerrain } from './shown-terrain';
import type { ViewerState } from './state';
import { Surroundings } from './surroundings';
import type { WorkQueue } from './work-queue';

/** What the last frame made of the culling settings. */
export interface FrameFacts {
  /** Of the ellipse. */
  centre: Vec3;
  quadsDrawn: number;
  quadsCulled: number;
  /** There is terrain in view and in the ellipse, but none within the vertical range. */
  isHiddenByHeight: boolean;
}

/** Runs before a frame is drawn. Returns true to ask for another. */
type FrameHook = (seconds: number) => boolean;

const LONGEST_HOLD_MS = 1000;
/** A lowered resolution outlasts the motion by this much, so that it does not flip between two events of a drag. */
const MOTION_LINGERS_MS = 150;
const MAX_PIXEL_RATIO = 2;

const hasTerrain = (tiles: GpuTile[]): boolean => tiles.some(({ sections }) => sections.length > 0);

interface Parts {
  canvas: HTMLCanvasElement;
  rig: CameraRig;
  state: Observable<ViewerState>;
  settings: Observable<Settings>;
  terrain: ShownTerrain;
  work: WorkQueue;
  signal: AbortSignal;
}

/** Turns the camera and the settings into what to load and what to draw. Without a renderer it does nothing. */
export class Frames {
  readonly last = new Observable<FrameFacts>({
    centre: [0, 0, 0],
    quadsDrawn: 0,
    quadsCulled: 0,
    isHiddenByHeight: false,
  });
  readonly hooks = new Set<FrameHook>();
  readonly animation = new AnimationClock(() => this.requestSoon());
  readonly quality: QualityChoice;
  /** 0 to 1 each. */
  weather = { rain: 0, thunder: 0 };
  /** While true nothing loads, because the camera has yet to be placed. */
  isWaiting = false;
  private readonly surroundings: Surroundings;
  private loop: FrameLoop | null;
  private steeredAt = -Infinity;
  private wasSteered = false;
  private heldUntil = 0;
  private holdTimer: ReturnType<typeof setTimeout> | undefined;
  private frameCpuMs = 0;
  private shown: GpuTile[] = [];
  private shownFrom: RigState | null = null;
  private isMoving = false;
  private isHolding = false;
  private shot: Shot | null = null;
  private shooting: Promise<unknown> | null = null;

  constructor(
    private readonly parts: Parts,
    readonly renderer: WorldRenderer | null,
  ) {
    this.loop =
      renderer && new FrameLoop(renderer.gl, (seconds, isOnlyStep) => this.draw(renderer, seconds, isOnlyStep));
    this.quality = new QualityChoice(parts, renderer);
    this.surroundings = new Surroundings(parts, () => this.requestSoon());
    this.quality.subscribe(() => this.request());
    parts.terrain.onChange(() => this.terrainChanged());
    parts.settings.subscribe(({ projection }) => {
      parts.rig.setOrthographic(projection === 'orthographic');
      this.request();
    });
    parts.state.subscribe((now, before) => {
      if (now.timeOfDay !== before.timeOfDay || now.cutY !== before.cutY) this.request();
    });
    parts.signal.addEventListener('abort', () => this.close());
  }

  /** Asks for a frame that shows what the user just did. */
  request(): void {
    this.loop?.request();
  }

  /** Asks for a frame that shows what arrived in the background. On a slow GPU it waits. */
  requestSoon(): void {
    this.loop?.requestSoon();
  }

  /** Asks for a frame that is drawn only if the camera or a hook turns out to have moved. */
  requestStep(): void {
    this.loop?.requestStep();
  }

  /** Draws any frame that was asked for, and resolves when the GPU has finished. */
  async flush(): Promise<void> {
    await this.loop?.flush();
  }

  /** The last frame showed the tiles now chosen, from where the camera has come to rest, and needs no refining. */
  get isUpToDate(): boolean {
    const { drawn, isSettled } = this.parts.terrain.stream;
    return (
      !this.isMoving &&
      !(isSettled && this.renderer?.isRefining) &&
      !this.isHolding &&
      drawn.length === this.shown.length &&
      drawn.every((tile, i) => tile === this.shown[i])
    );
  }

  /** Call before other terrain is shown, while the camera has yet to be placed. */
  awaitTerrain(): void {
    this.isWaiting = true;
    this.holdPicture();
  }

  /** The last picture stays for a moment, since a frame of empty sky would only flash, and delay the first terrain. */
  holdPicture(): void {
    this.renderer?.list.clear();
    this.heldUntil = performance.now() + LONGEST_HOLD_MS;
    clearTimeout(this.holdTimer);
    this.holdTimer = setTimeout(() => this.isHolding && this.request(), LONGEST_HOLD_MS + 1);
  }

  /** The first terrain of a world is shown at once. Later tiles can wait, and none at all needs no frame. */
  private terrainChanged(): void {
    if (this.isUpToDate) return;
    const { drawn, isSettled } = this.parts.terrain.stream;
    if (this.isHolding && !hasTerrain(drawn) && !isSettled) return;
    // The first tiles may all lie outside the view.
    const isStillBare = this.renderer?.list.quadsDrawn === 0 && performance.now() < this.heldUntil + LONGEST_HOLD_MS;
    if (this.isHolding || isStillBare || hasTerrain(drawn) !== hasTerrain(this.shown)) this.request();
    else this.requestSoon();
  }

  metrics(): Metrics {
    const { list, drawCalls = 0, gpuBytes = 0 } = this.renderer ?? {};
    return {
      chunksRead: this.parts.terrain.stream.chunksRead,
      sectionsByLevel: list ? countByLevel(list.culled) : [],
      quadsDrawn: list?.quadsDrawn ?? 0,
      quadsCulled: list?.culled.quadsCulled ?? 0,
      drawCalls,
      gpuBytes,
      frameCpuMs: this.frameCpuMs,
    };
  }

  /** The canvas is read in the same task that draws it, so it need not keep its picture between frames. */
  async screenshot(): Promise<Blob> {
    while (this.shooting) await this.shooting;
    this.drawAtOnce();
    return new Promise((resolve, reject) => {
      this.parts.canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('the picture could not be saved'))));
    });
  }

  /** Lends the canvas to `task`, after any earlier one. The viewer loads and draws each shot that the task shows. */
  async withShots<T>(task: (show: (shot: Shot) => void) => Promise<T>): Promise<T> {
    while (this.shooting) await this.shooting;
    const show = (shot: Shot | null): void => {
      this.shot = shot;
      // The user sees each shot as it is drawn, and in its own shape.
      this.parts.canvas.style.objectFit = shot ? 'contain' : '';
      this.request();
    };
    const done = task(show).finally(() => {
      this.shooting = null;
      // They hold the overview.
      this.renderer?.releaseTargets();
      show(null);
    });
    this.shooting = done.catch(() => {});
    return done;
  }

  /** The pixels of the shot that is shown: rows from the top, four bytes a pixel. */
  readShot(): Uint8Array {
    const pixels = this.drawAtOnce().readCanvas();
    const { width, height } = this.shot?.view.crop ?? this.shot?.view.picture ?? { width: 0, height: 0 };
    if (pixels.length !== width * height * 4) throw new Error('the graphics driver has no room for it');
    return pixels;
  }

  /** Tells the stream where the camera is now. Returns the point that the view distance is measured from. */
  syncView(): Vec3 {
    const { canvas, rig, settings, terrain, state } = this.parts;
    const { shot } = this;
    const { camera, lens } = shot?.view ?? rig;
    const focus = shot?.focus ?? rig.focus();
    if (this.isWaiting || state.getState().graphics !== 'ready') return focus;
    const screen = { camera, lens, picture: { width: canvas.clientWidth, height: canvas.clientHeight } };
    const isUnderground = this.surroundings.isUnderground(camera);
    terrain.stream.setView(
      lodViewOf({ settings: settings.getState(), screen, shot: shot?.view ?? null, focus, isUnderground }),
    );
    return focus;
  }

  /** The picture stays on the canvas until this task ends. It waits for no timer, which a hidden tab would slow. */
  drawAtOnce(): WorldRenderer {
    if (!this.loop || !this.renderer) throw new Error('this browser has no WebGL2');
    this.heldUntil = 0;
    this.steeredAt = -Infinity;
    this.loop.drawNow(true);
    return this.renderer;
  }

  private close(): void {
    clearTimeout(this.holdTimer);
    this.animation.stop();
    this.hooks.clear();
    this.loop?.dispose();
    this.loop = null;
    this.renderer?.dispose();
  }

  private draw(renderer: WorldRenderer, seconds: number, isOnlyStep: boolean): boolean {
    const start = performance.now();
    const { rig, state } = this.parts;
    const { stream } = this.parts.terrain;
    if (state.getState().graphics !== 'ready') return false;
    if (this.shot) return this.drawShot(renderer, this.shot);
    const isPlaying = [...this.hooks].map((hook) => hook(seconds)).includes(true);
    const isSteering = rig.step(seconds);
    const hasMoved = rig.state.getState() !== this.shownFrom;
    if (isOnlyStep && !isPlaying && !isSteering && !hasMoved && this.isUpToDate) return false;
    this.quality.choose();
    const centre = this.syncView();
    this.isHolding = start < this.heldUntil && !hasTerrain(stream.drawn) && (this.isWaiting || !stream.isSettled);
    if (this.isHolding) return false;

    this.quality.measure(this.loop?.takeCostMs() ?? null, this.wasSteered);
    this.wasSteered = hasMoved && this.animation.isWatched;
    if (this.wasSteered) this.steeredAt = start;
    const scale = start - this.steeredAt < MOTION_LINGERS_MS ? this.quality.movingScale : 1;
    this.loop?.markDrawn();
    renderer.draw(
      this.frameRequest({ view: this.windowView(renderer, scale), focus: centre, tick: this.animation.now() }),
    );
    this.frameCpuMs = performance.now() - start;

    const { quadsDrawn, culled } = renderer.list;
    const isHiddenByHeight = quadsDrawn === 0 && culled.isCulledByHeight;
    this.last.update({ centre, quadsDrawn, quadsCulled: culled.quadsCulled, isHiddenByHeight });
    this.shown = [...stream.drawn];
    this.shownFrom = rig.state.getState();
    if (stream.isSettled && hasTerrain(stream.drawn)) rig.terrainLoaded();
    this.isMoving = isSteering || scale < 1 || rig.state.getState() !== this.shownFrom;
    if (isPlaying || !this.isUpToDate) this.request();
    this.animation.frameDrawn(renderer.showsAnimation);
    return true;
  }

  /** Nothing moves during a shot, and nobody waits to see one that is half loaded. */
  private drawShot(renderer: WorldRenderer, shot: Shot): boolean {
    const { stream } = this.parts.terrain;
    this.syncView();
    this.isHolding = !stream.isSettled;
    this.isMoving = false;
    if (this.isHolding) return false;
    renderer.canvasSize.fit(shot.view.crop ?? shot.view.picture);
    this.loop?.markDrawn();
    renderer.draw(this.frameRequest(shot));
    this.shown = [...stream.drawn];
    if (!this.isUpToDate) this.request();
    return true;
  }

  /** Also sizes the canvas. `scale` is a share of the resolution that the settings ask for. */
  private windowView(renderer: WorldRenderer, scale: number): View {
    const { canvas, rig, settings } = this.parts;
    const density = Math.min(MAX_PIXEL_RATIO, devicePixelRatio) * settings.getState().resolutionScale * scale;
    const pixels = (length: number): number => Math.max(1, Math.round(length * density));
    const picture = renderer.canvasSize.fit({ width: pixels(canvas.clientWidth), height: pixels(canvas.clientHeight) });
    return { camera: rig.camera, roll: rig.state.getState().roll, lens: rig.lens, picture };
  }

  private frameRequest(shot: Shot): FrameRequest {
    const { settings, state, terrain } = this.parts;
    const { surroundings, weather } = this;
    return frameRequestOf(shot, {
      settings: settings.getState(),
      state: state.getState(),
      stream: terrain.stream,
      surroundings,
      weather,
    });
  }
}
