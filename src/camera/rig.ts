import type { Camera, Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import { type Controls, prefersReducedMotion } from './controls';
import { FlyControls } from './fly-controls';
import { GestureTracker, wheelZoom } from './gestures';
import { HeldKeys } from './keys';
import { MapControls } from './map-controls';
import { glidePoint, glideSeconds, positionOf } from './motion';
import { Mount, type Pixel, type Scene } from './mount';

export type CameraMode = 'map' | 'fly';

export interface RigState {
  camera: Camera;
  mode: CameraMode;
  /** The pointer is locked to the view, and moving the mouse looks round. */
  captured: boolean;
}

/** A stalled frame must not throw the camera far. */
const LONGEST_STEP = 0.25;

/** Owns the camera, and moves it by mouse, touch, keys and glides. */
export class CameraRig {
  readonly state = new Observable<RigState>({
    camera: { x: 0, y: 128, z: 0, yaw: 180, pitch: 30 },
    mode: 'map',
    captured: false,
  });

  private readonly mount: Mount;
  private readonly modes: { map: MapControls; fly: FlyControls };
  private readonly keys = new HeldKeys();
  private readonly clickListeners = new Set<(x: number, y: number) => void>();
  private glide: { from: Camera; to: Camera; progress: number } | null = null;
  private moving = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly scene: Scene,
  ) {
    this.mount = new Mount(
      canvas,
      scene,
      () => this.state.getState().camera,
      (camera) => this.place(camera),
    );
    this.modes = { map: new MapControls(this.mount), fly: new FlyControls(this.mount) };
    this.keys.listen(canvas, () => this.takeOver());
    this.listenToPointers();
    this.listenToWheel();
  }

  set(camera: Partial<Camera>): void {
    this.stop();
    this.place({ ...this.mount.camera(), ...camera });
  }

  glideTo(camera: Partial<Camera>): void {
    const from = this.mount.camera();
    this.set(prefersReducedMotion() ? camera : from);
    if (!prefersReducedMotion()) this.glide = { from, to: { ...from, ...camera }, progress: 0 };
  }

  setMode(mode: CameraMode): void {
    if (mode === this.state.getState().mode) return;
    this.controls().stop();
    if (this.state.getState().captured) document.exitPointerLock();
    this.state.update({ mode });
    this.scene.requestFrame();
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
    this.moving = this.controls().step(seconds, this.keys) || this.glide !== null;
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

  private controls(): Controls {
    return this.modes[this.state.getState().mode];
  }

  private place(camera: Camera): void {
    this.state.update({ camera });
    this.scene.requestFrame();
  }

  private stop(): void {
    this.glide = null;
    this.controls().stop();
  }

  /** The user's hand ends a glide. */
  private takeOver(): void {
    this.glide = null;
    this.scene.requestFrame();
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    if (this.state.getState().captured) return this.mount.centre();
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private listenToPointers(): void {
    const { canvas } = this;
    const tracker = new GestureTracker(() => this.controls());
    canvas.style.touchAction = 'none';
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    canvas.addEventListener('pointerdown', (event) => {
      if (event.defaultPrevented) return;
      if (!document.pointerLockElement) canvas.setPointerCapture(event.pointerId);
      this.takeOver();
      tracker.down(event.pointerId, this.pixelOf(event), event.button !== 0 || event.ctrlKey || event.shiftKey);
    });
    canvas.addEventListener('pointermove', (event) => {
      if (this.state.getState().captured) this.modes.fly.look(event.movementX, event.movementY);
      else tracker.move(event.pointerId, this.pixelOf(event), event.timeStamp);
    });
    canvas.addEventListener('pointerup', (event) => {
      const clicked = tracker.up(event.pointerId, event.timeStamp) && event.button === 0;
      this.scene.requestFrame();
      if (clicked) for (const listener of this.clickListeners) listener(...this.mount.viewPoint(this.pixelOf(event)));
    });
    canvas.addEventListener('pointercancel', (event) => tracker.up(event.pointerId, Infinity));
    canvas.addEventListener('dblclick', (event) => {
      if (this.state.getState().mode === 'fly') this.capture();
      else this.modes.map.zoom(this.pixelOf(event), event.shiftKey ? Math.LN2 : -Math.LN2);
      this.takeOver();
    });
    document.addEventListener('pointerlockchange', () => {
      this.state.update({ captured: document.pointerLockElement === canvas });
    });
  }

  private listenToWheel(): void {
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      this.takeOver();
      if (this.state.getState().captured) this.modes.fly.multiplySpeed(Math.exp(-wheelZoom(event)));
      else this.controls().zoom(this.pixelOf(event), wheelZoom(event));
    };
    this.canvas.addEventListener('wheel', onWheel, { passive: false });
  }
}
