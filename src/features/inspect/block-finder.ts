import { type Ray, throughBoxes } from '../../inspect/pick/ray';
import { beganInGround, nearGround } from '../../inspect/pick/shortcut';
import type { Viewer } from '../../viewer/viewer';
import { type Camera, rayThrough, type Vec3 } from '../../voxel/camera';
import type { BlockDetails } from './inspect-worker';
import { shownSpace } from './shown-space';
import type { WorkerLink } from './worker-link';

/** Clicks closer together than this share the region headers that they read. */
const HEADERS_LAST_MS = 2000;

/** Through a point of the view, from -1 (left, bottom) to 1. */
export function rayInView({ canvas, settings }: Viewer, camera: Camera, x: number, y: number): Ray {
  const direction = rayThrough(camera, settings.getState().fov, canvas.clientWidth / canvas.clientHeight, x, y);
  return {
    origin: [camera.x, camera.y, camera.z],
    // Straight down must not stray over a block's border by a rounding error.
    direction: direction.map((part) => (Math.abs(part) < 1e-12 ? 0 : part)) as Vec3,
  };
}

/** Asks the worker which block a ray meets, along only those parts of it where the view may show one. */
export class BlockFinder {
  private headersReadAt = 0;

  constructor(
    private readonly viewer: Viewer,
    private readonly link: WorkerLink,
  ) {}

  along(ray: Ray, throughWater: boolean): Promise<BlockDetails | null> {
    const { terrain, saves } = this.viewer;
    const stretches = throughBoxes(ray, shownSpace(this.viewer));
    const shortened = nearGround(ray, stretches, (...place) => terrain.stream.ground.heightAt(...place));
    const seen = this.viewer.terrain.castRay(ray.origin, ray.direction);
    const likelyDistance = seen ? Math.hypot(...seen.map((value, axis) => value - ray.origin[axis])) : 0;
    const mayChange = saves.state.getState().open?.files.kind !== 'files';
    return this.link.call(async (worker) => {
      if (mayChange && performance.now() - this.headersReadAt > HEADERS_LAST_MS) {
        this.headersReadAt = performance.now();
        await worker.forgetHeaders();
      }
      const quick = await worker.pick({ ray, throughWater, likelyDistance, stretches: shortened });
      const isBuried = quick && beganInGround(quick.block.distance, shortened, stretches);
      return isBuried ? worker.pick({ ray, throughWater, likelyDistance, stretches }) : quick;
    });
  }
}
