import type { Vec3 } from '../voxel/camera';
import { type Controls, spent } from './controls';
import type { HeldKeys } from './keys';
import { clamp, flightSpeed, levelStep, moved, turned } from './motion';
import type { Mount } from './mount';
import type { Pixel } from './screen-space';

const LOOK_DEGREES_PER_PIXEL = 0.15;
const LOOK_DEGREES_PER_SECOND = 90;
const RESPONSE_SECONDS = 0.09;
/** A zoom or pinch to double the size flies as far as the keys would in about this many seconds. */
const ZOOM_SECONDS = 1.5;

/** Flight as in the game's spectator mode. */
export class FlyControls implements Controls {
  /** Right, up and ahead, as shares of full speed. */
  private thrust: Vec3 = [0, 0, 0];
  private boost = 1;

  constructor(private readonly mount: Mount) {}

  grab(): void {
    this.stop();
  }

  /** The view follows the hand, as in a panorama. */
  drag(from: Pixel, to: Pixel): void {
    const scale = this.mount.degreesPerPixel();
    this.mount.place(turned(this.mount.camera(), (from[0] - to[0]) * scale, (from[1] - to[1]) * scale));
  }

  turn(right: number, down: number): void {
    const camera = this.mount.camera();
    this.mount.place(moved(camera, levelStep(camera, -right, down, 0), this.speed() / 200));
  }

  pinch(from: Pixel, to: Pixel, spread: number): void {
    this.turn(to[0] - from[0], to[1] - from[1]);
    this.zoom(to, -Math.log(spread));
  }

  fling(): void {
    // Looking round stops with the hand: a view that turns on by itself is hard to aim.
  }

  zoom(at: Pixel, amount: number): void {
    this.mount.place(moved(this.mount.camera(), this.mount.ray(at).direction, -amount * ZOOM_SECONDS * this.speed()));
  }

  /** Movement of a captured mouse, which turns the head as in the game. */
  look(right: number, down: number): void {
    this.mount.place(turned(this.mount.camera(), right * LOOK_DEGREES_PER_PIXEL, down * LOOK_DEGREES_PER_PIXEL));
  }

  multiplySpeed(factor: number): void {
    this.boost = clamp(this.boost * factor, 1 / 8, 32);
  }

  step(seconds: number, keys: HeldKeys): boolean {
    const [yaw, pitch] = [keys.axis(['ArrowLeft'], ['ArrowRight']), keys.axis(['ArrowUp'], ['ArrowDown'])];
    const faster = keys.axis(['ZoomOut'], ['ZoomIn']);
    const wanted: Vec3 = [
      keys.axis(['KeyA'], ['KeyD']),
      keys.axis(['Shift', 'KeyQ'], ['Space', 'KeyE']),
      keys.axis(['KeyS'], ['KeyW']),
    ];
    const length = Math.hypot(...wanted);
    const share = spent(seconds, RESPONSE_SECONDS);
    this.thrust = this.thrust.map((now, i) => now + (wanted[i] / (length || 1) - now) * share) as Vec3;
    if (!(length || yaw || pitch || faster) && Math.hypot(...this.thrust) < 0.01) {
      this.stop();
      return false;
    }
    this.multiplySpeed(4 ** (faster * seconds));
    const degrees = LOOK_DEGREES_PER_SECOND * seconds;
    const camera = turned(this.mount.camera(), yaw * degrees, pitch * degrees);
    this.mount.place(moved(camera, levelStep(camera, ...this.thrust), this.speed() * seconds));
    return true;
  }

  stop(): void {
    this.thrust = [0, 0, 0];
  }

  private speed(): number {
    // Underground there is no height to go by, and walls are near.
    return flightSpeed(Math.max(0, this.mount.height())) * this.boost;
  }
}
