import { type Camera, cameraAxes, RADIANS, type Vec3 } from '../voxel/camera';
import { type Controls, prefersReducedMotion, spent } from './controls';
import type { HeldKeys } from './keys';
import { allowedZoom, distanceTo, groundDrag, levelStep, moved, orbited, zoomed } from './motion';
import type { Mount } from './mount';
import type { Pixel } from './screen-space';

const ORBIT_DEGREES_PER_PIXEL = 0.25;
const ORBIT_DEGREES_PER_SECOND = 70;
const COAST_SECONDS = 0.22;
const ZOOM_SECONDS = 0.07;
/** Ground seen at a flatter slope than this is too far to hold exactly, so the view slides instead. */
const FLATTEST_GRAB = 0.12;
const CLEARANCE = 1.5;

/** Drag the ground, orbit round the point looked at, zoom to the cursor. */
export class MapControls implements Controls {
  private held: Vec3 = [0, 0, 0];
  private holdsGround = false;
  /** Kept through a turn, so that terrain passing in front does not move it. */
  private pivot: Vec3 | null = null;
  /** The way still to coast, in blocks, and how short it gets before it is not seen. */
  private coast: { way: Vec3; unseen: number } | null = null;
  private zooming: { anchor: Vec3; amount: number } | null = null;

  constructor(private readonly mount: Mount) {}

  grab(at: Pixel): void {
    this.stop();
    this.held = this.mount.pointAt(at);
    this.holdsGround = -this.mount.ray(at).direction[1] > FLATTEST_GRAB;
  }

  drag(from: Pixel, to: Pixel): void {
    this.place(moved(this.mount.camera(), this.shift(from, to)));
  }

  turn(right: number, down: number): void {
    this.orbit(right * ORBIT_DEGREES_PER_PIXEL, down * ORBIT_DEGREES_PER_PIXEL);
  }

  pinch(from: Pixel, to: Pixel, spread: number, twist: number): void {
    const dragged = moved(this.mount.camera(), this.shift(from, to));
    this.place(orbited(this.zoomed(dragged, this.held, 1 / spread), this.held, -twist, 0));
  }

  fling(at: Pixel, [right, down]: Pixel): void {
    if (prefersReducedMotion()) return;
    // The speed over a millisecond is used, since perspective would stretch the whole way out of proportion.
    const [x, , z] = this.shift(at, [at[0] + right / 1000, at[1] + down / 1000]);
    this.coast = { way: [x * 1000 * COAST_SECONDS, 0, z * 1000 * COAST_SECONDS], unseen: this.blocksPerPixel() };
  }

  zoom(at: Pixel, amount: number): void {
    const pending = this.zooming?.amount ?? 0;
    this.stop();
    this.zooming = { anchor: this.mount.pointAt(at), amount: pending + amount };
  }

  step(seconds: number, keys: HeldKeys): boolean {
    const steered = this.steer(seconds, keys);
    if (this.coast) {
      const { way, unseen } = this.coast;
      const share = spent(seconds, COAST_SECONDS);
      this.place(moved(this.mount.camera(), way, share));
      this.coast.way = [way[0] * (1 - share), 0, way[2] * (1 - share)];
      if (Math.hypot(...this.coast.way) <= unseen) this.coast = null;
    }
    if (this.zooming) {
      const { anchor, amount } = this.zooming;
      const share = Math.abs(amount) < 0.004 ? 1 : spent(seconds, ZOOM_SECONDS);
      this.place(this.zoomed(this.mount.camera(), anchor, Math.exp(amount * share)));
      this.zooming = share === 1 ? null : { anchor, amount: amount * (1 - share) };
    }
    return steered || this.coast !== null || this.zooming !== null;
  }

  stop(): void {
    this.coast = this.zooming = this.pivot = null;
  }

  private steer(seconds: number, keys: HeldKeys): boolean {
    const across = keys.axis(['KeyA', 'ArrowLeft'], ['KeyD', 'ArrowRight']);
    const along = keys.axis(['KeyS', 'ArrowDown'], ['KeyW', 'ArrowUp']);
    const [right, ahead, swing, tilt] = keys.has('Shift') ? [0, 0, across, -along] : [across, along, 0, 0];
    const yaw = swing + keys.axis(['KeyQ'], ['KeyE']);
    const zoom = keys.axis(['ZoomIn'], ['ZoomOut']);
    if (yaw || tilt) this.orbit(yaw * ORBIT_DEGREES_PER_SECOND * seconds, tilt * ORBIT_DEGREES_PER_SECOND * seconds);
    if (zoom) this.zoom(this.mount.centre(), zoom * 1.6 * seconds);
    if (right || ahead) {
      const camera = this.mount.camera();
      this.stop();
      this.place(
        moved(
          camera,
          levelStep(camera, right, 0, ahead),
          (16 + (this.mount.flatDistance ?? Math.abs(this.mount.height())) * 1.5) * seconds,
        ),
      );
    }
    return Boolean(yaw || tilt || zoom || right || ahead);
  }

  private orbit(yaw: number, pitch: number): void {
    this.pivot ??= this.mount.pointAt(this.mount.centre());
    this.place(orbited(this.mount.camera(), this.pivot, yaw, pitch));
  }

  private zoomed(camera: Camera, anchor: Vec3, wanted: number): Camera {
    const { mount } = this;
    const factor = allowedZoom(mount.flatDistance ?? distanceTo(camera, anchor), wanted);
    if (mount.flatDistance !== null) mount.flatDistance *= factor;
    return zoomed(camera, anchor, factor);
  }

  private shift(from: Pixel, to: Pixel): Vec3 {
    const camera = this.mount.camera();
    if (this.holdsGround) return groundDrag(this.held[1], this.mount.ray(from), this.mount.ray(to));
    const scale = this.blocksPerPixel();
    return levelStep(camera, (from[0] - to[0]) * scale, 0, (to[1] - from[1]) * scale * 2);
  }

  private blocksPerPixel(): number {
    const distance = this.mount.flatDistance ?? distanceTo(this.mount.camera(), this.held);
    return distance * this.mount.degreesPerPixel() * RADIANS;
  }

  /** A camera in the open rides over hills. One that is already under a roof, as in the Nether, stays there. */
  private place(camera: Camera): void {
    const ground = this.mount.height() >= 0 ? this.mount.surroundings.groundY(camera.x, camera.z) : null;
    const rise = Math.max(0, (ground ?? -Infinity) + CLEARANCE - camera.y);
    // Without perspective it rises along its line of sight, which leaves the picture as it is.
    const { forward } = cameraAxes(camera);
    const backsUp = this.mount.flatDistance !== null && -forward[1] > FLATTEST_GRAB;
    this.mount.place(backsUp ? moved(camera, forward, rise / forward[1]) : { ...camera, y: camera.y + rise });
  }
}
