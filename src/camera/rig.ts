import type { Camera, Lens, Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import { type Controls, prefersReducedMotion } from './controls';
import { FlyControls } from './fly-controls';
import { HeldKeys } from './keys';
import { MapControls } from './map-controls';
import { glidePoint, glideSeconds, positionOf } from './motion';
import { Mount, type Surroundings } from './mount';
import type { Pixel } from './screen-space';

export type CameraMode = 'map' | 'fly';

/** What a camera path adds to a view. It lasts until the camera is moved in another way. */
export interface Optics {
  /** In degrees. */
  roll: number;
  /** Goes before the setting. */
  fov: number | null;
}

const LEVEL: Optics = { roll: 0, fov: null };

export interface RigState extends Optics {
  camera: Camera;
  mode: CameraMode;
  /** The pointer is locked to the view, and moving the mouse looks round. */
  captured: boolean;
  /** How many CSS pixels at the left of the view a panel hides. */
  coveredLeft: number;
}

/** A stalled frame must not throw the camera far. */
const LONGEST_STEP = 0.25;

/** Owns the camera, and moves it by glides and by what `listenToInput` tells its controls. */
export class CameraRig {
  readonly state = new Observable<RigState>({
    camera: { x: 0, y: 128, z: 0, yaw: 180, pitch: 30 },
    ...LEVEL,
    mode: 'map',
    captured: false,
    coveredLeft: 0,
  });

  readonly mount: Mount;
  readonly modes: { map: MapControls; fly: FlyControls };
  readonly keys = new HeldKeys();
  private readonly clickListeners = new Set<(x: number, y: number) => void>();
  private glide: { from: Camera; to: Camera; progress: number; flatDistances: [number, number] } | null = null;
  /** The orthographic scale was measured against terrain that may not have loaded yet. */
  private isScaleGuessed = false;
  private moving = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly surroundings: Surroundings,
  ) {
    this.mount = new Mount(
      canvas,
      surroundings,
      () => this.camera,
      (camera) => this.place(camera),
      // Mouse look has its crosshair in the very middle.
      () => (this.state.getState().captured ? 0 : this.state.getState().coveredLeft),
    );
    this.modes = { map: new MapControls(this.mount), fly: new FlyControls(this.mount) };
  }

  get camera(): Camera {
    return this.state.getState().camera;
  }

  get lens(): Lens {
    return this.mount.lens();
  }

  /** Those of the present mode. Flying ahead would change nothing in an orthographic view, so that is always a map. */
  get controls(): Controls {
    return this.modes[this.isFlat ? 'map' : this.state.getState().mode];
  }

  setOrthographic(isOrthographic: boolean): void {
    if (isOrthographic === this.isFlat) return;
    this.stop();
    this.mount.flatDistance = isOrthographic ? 1 : null;
    this.set({});
  }

  /** Call when the terrain in view has loaded. It corrects an orthographic view's scale, once after each placing. */
  terrainLoaded(): void {
    if (!this.isScaleGuessed || this.glide) return;
    const error = this.mount.distanceAhead(this.camera) / (this.mount.flatDistance ?? 1) - 1;
    if (Math.abs(error) > 0.001) this.set({});
    this.isScaleGuessed = false;
  }

  set(camera: Partial<Camera>, optics?: Optics): void {
    this.stop();
    const next = { ...this.camera, ...camera };
    if (this.isFlat) this.mount.flatDistance = this.mount.distanceAhead(next);
    this.isScaleGuessed = this.isFlat;
    this.place(next, optics);
  }

  glideTo(camera: Partial<Camera>): void {
    const from = this.camera;
    const to = { ...from, ...camera };
    const { flatDistance } = this.mount;
    this.set(prefersReducedMotion() ? to : from);
    if (prefersReducedMotion()) return;
    this.mount.flatDistance = flatDistance;
    const flatDistances: [number, number] = [flatDistance ?? 1, this.isFlat ? this.mount.distanceAhead(to) : 1];
    this.glide = { from, to, progress: 0, flatDistances };
  }

  setMode(mode: CameraMode): void {
    if (mode === this.state.getState().mode) return;
    this.controls.stop();
    if (this.state.getState().captured) document.exitPointerLock();
    this.state.update({ mode });
    this.surroundings.requestFrame();
  }

  /** Moves the focus to the view, so that Space and the arrows steer. */
  takeKeys(): void {
    this.canvas.focus();
  }

  /** Locks the pointer for mouse look. Browsers allow it only in answer to a click or a key. */
  capture(): void {
    this.takeKeys();
    // Where it is refused, as in a sandboxed frame, looking by drag still works.
    Promise.resolve(this.canvas.requestPointerLock?.()).catch(() => {});
  }

  /** Call at the start of each frame. True while the camera is still moving. */
  step(elapsed: number): boolean {
    // The time since the last frame is idle time unless that frame was moving too.
    const seconds = Math.min(elapsed, this.moving ? LONGEST_STEP : 1 / 60);
    if (this.glide) {
      const { from, to, flatDistances } = this.glide;
      const progress = this.glide.progress + seconds / glideSeconds(from, to);
      this.glide = progress < 1 ? { ...this.glide, progress } : null;
      const [first, last] = flatDistances;
      if (this.isFlat) this.mount.flatDistance = first * (last / first) ** Math.min(1, progress);
      this.place(glidePoint(from, to, progress));
    }
    this.moving = this.controls.step(seconds, this.keys) || this.glide !== null;
    this.keys.endFrame();
    return this.moving;
  }

  /** The camera when flying, the point looked at in map mode. */
  focus(): Vec3 {
    const { camera, mode } = this.state.getState();
    return mode === 'fly' && !this.isFlat ? positionOf(camera) : this.mount.pointAt(this.mount.centre());
  }

  /** A click or tap that was no drag, from -1 (left, bottom) to 1. Returns a function that stops listening. */
  onClick(listener: (x: number, y: number) => void): () => void {
    this.clickListeners.add(listener);
    return () => this.clickListeners.delete(listener);
  }

  click(at: Pixel): void {
    for (const listener of this.clickListeners) listener(...this.mount.viewPoint(at));
  }

  /** The user has begun to steer, which ends a glide. */
  takeOver(): void {
    this.isScaleGuessed = false;
    this.glide = null;
    this.surroundings.requestFrame();
  }

  private get isFlat(): boolean {
    return this.mount.flatDistance !== null;
  }

  private place(camera: Camera, { roll, fov } = LEVEL): void {
    this.state.update({ camera, roll, fov });
    this.surroundings.requestFrame();
  }

  private stop(): void {
    this.glide = null;
    this.controls.stop();
  }
}
