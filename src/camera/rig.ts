import type { Camera, Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import { type Controls, prefersReducedMotion } from './controls';
import { FlyControls } from './fly-controls';
import { HeldKeys } from './keys';
import { MapControls } from './map-controls';
import { glidePoint, glideSeconds, positionOf } from './motion';
import { Mount, type Pixel, type Surroundings } from './mount';

export type CameraMode = 'map' | 'fly';

export interface RigState {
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
    mode: 'map',
    captured: false,
    coveredLeft: 0,
  });

  readonly mount: Mount;
  readonly modes: { map: MapControls; fly: FlyControls };
  readonly keys = new HeldKeys();
  private readonly clickListeners = new Set<(x: number, y: number) => void>();
  private glide: { from: Camera; to: Camera; progress: number } | null = null;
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

  /** Those of the present mode. */
  get controls(): Controls {
    return this.modes[this.state.getState().mode];
  }

  set(camera: Partial<Camera>): void {
    this.stop();
    this.place({ ...this.camera, ...camera });
  }

  glideTo(camera: Partial<Camera>): void {
    const from = this.camera;
    this.set(prefersReducedMotion() ? camera : from);
    if (!prefersReducedMotion()) this.glide = { from, to: { ...from, ...camera }, progress: 0 };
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
      const { from, to } = this.glide;
      const progress = this.glide.progress + seconds / glideSeconds(from, to);
      this.glide = progress < 1 ? { from, to, progress } : null;
      this.place(glidePoint(from, to, progress));
    }
    this.moving = this.controls.step(seconds, this.keys) || this.glide !== null;
    this.keys.endFrame();
    return this.moving;
  }

  /** The camera when flying, the point looked at in map mode. */
  focus(): Vec3 {
    const { camera, mode } = this.state.getState();
    return mode === 'fly' ? positionOf(camera) : this.mount.pointAt(this.mount.centre());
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
    this.glide = null;
    this.surroundings.requestFrame();
  }

  private place(camera: Camera): void {
    this.state.update({ camera });
    this.surroundings.requestFrame();
  }

  private stop(): void {
    this.glide = null;
    this.controls.stop();
  }
}
