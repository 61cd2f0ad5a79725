import type { CameraRig, RigState } from '../camera/rig';
import { FrameLoop } from '../render/frame-loop';
import type { GpuTile } from '../render/gpu-tiles';
import type { FrameRequest } from '../render/pipeline';
import { countByLevel } from '../render/terrain/cull-sections';
import type { WorldRenderer } from '../render/world-renderer';
import { cameraAxes, RADIANS, type Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import { AnimationClock } from './animation-clock';
import type { Metrics, Settings } from './api';
import { QualityChoice } from './quality';
import { ellipseOf } from './settings';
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

/** At detail 1, a tile is split when its voxels would be wider than this on screen. */
const VOXEL_PIXELS = 4;
/** A very small window still shows true blocks round the camera. */
const MIN_DETAIL_DISTANCE = 32;
const CAVES_WITHIN = { above: 64, below: 192 };
const LONGEST_HOLD_MS = 1000;
/** A lowered resolution outlasts the motion by this much, so that it does not flip between two events of a drag. */
const MOTION_LINGERS_MS = 150;
const MAX_PIXEL_RATIO = 2;
/** A shorter view ends in a clean edge: a fade would hide much of it. */
const FADES_FROM_CHUNKS = 48;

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
    parts.settings.subscribe(() => this.request());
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
  screenshot(): Promise<Blob> {
    if (!this.loop) return Promise.reject(new Error('this browser has no WebGL2'));
    this.heldUntil = 0;
    this.steeredAt = -Infinity;
    this.loop.drawNow(true);
    return new Promise((resolve, reject) => {
      this.parts.canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('the picture could not be saved'))));
    });
  }

  /** Tells the stream where the camera is now. Returns the point that the view distance is measured from. */
  syncView(): Vec3 {
    const { canvas, rig, settings, terrain, state } = this.parts;
    const { camera } = rig.state.getState();
    const { detail, fov, viewDistance, resolutionScale } = settings.getState();
    const focus = rig.focus();
    if (this.isWaiting || state.getState().graphics !== 'ready') return focus;
    const pixelsPerUnit = (canvas.clientHeight * Math.min(1, resolutionScale)) / 2 / Math.tan((fov * RADIANS) / 2);
    // The point looked at moves a little as the ground under it refines, and that must not refine it again.
    const steadyFocus = focus.map((value) => Math.round(value / 16) * 16) as Vec3;
    terrain.stream.setView({
      eye: [camera.x, camera.y, camera.z],
      forward: cameraAxes(camera).forward,
      focus: steadyFocus,
      range: viewDistance * 16 + 12,
      detailDistance: Math.max(MIN_DETAIL_DISTANCE, (pixelsPerUnit * detail) / VOXEL_PIXELS),
      nearDistance: this.surroundings.isUnderground(camera) ? CAVES_WITHIN.below : CAVES_WITHIN.above,
    });
    return focus;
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
    renderer.draw(this.frameRequest(renderer, centre, scale));
    this.frameCpuMs = performance.now() - start;

    const { quadsDrawn, culled } = renderer.list;
    const isHiddenByHeight = quadsDrawn === 0 && culled.isCulledByHeight;
    this.last.update({ centre, quadsDrawn, quadsCulled: culled.quadsCulled, isHiddenByHeight });
    this.shown = [...stream.drawn];
    this.shownFrom = rig.state.getState();
    this.isMoving = isSteering || scale < 1;
    if (isPlaying || !this.isUpToDate) this.request();
    this.animation.frameDrawn(renderer.showsAnimation);
    return true;
  }

  /** Also sizes the canvas. `scale` is a share of the resolution that the settings ask for. */
  private frameRequest(renderer: WorldRenderer, centre: Vec3, scale: number): FrameRequest {
    const { canvas, rig, settings, state, terrain } = this.parts;
    const { camera } = rig;
    const { dimension, timeOfDay, cutY } = state.getState();
    const { viewDistance, fov, haze, resolutionScale, brightness } = settings.getState();
    const density = Math.min(MAX_PIXEL_RATIO, devicePixelRatio) * resolutionScale * scale;
    const pixels = (length: number): number => Math.max(1, Math.round(length * density));
    const picture = renderer.canvasSize.fit({ width: pixels(canvas.clientWidth), height: pixels(canvas.clientHeight) });
    const reach = viewDistance * 16 + Math.hypot(centre[0] - camera.x, centre[2] - camera.z);
    return {
      view: { camera, lens: { kind: 'perspective', fov }, picture },
      tiles: terrain.stream.drawn,
      isLoading: !terrain.stream.isSettled,
      tick: this.animation.now(),
      haze,
      cutY,
      ellipse: ellipseOf(settings.getState(), centre, camera.yaw),
      fadeDistance: viewDistance >= FADES_FROM_CHUNKS ? reach : 1e9,
      environment: {
        ...this.weather,
        dimension: dimension ?? '',
        timeOfDay,
        brightness,
        caveLight: cutY === null ? this.surroundings.caveLight(camera) : 1,
        waterDepth: this.surroundings.waterDepth(camera),
      },
    };
  }
}
