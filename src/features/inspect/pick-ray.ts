import { throughBoxes } from '../../inspect/pick/ray';
import { nearGround } from '../../inspect/pick/shortcut';
import type { Viewer } from '../../viewer/viewer';
import type { Camera, Ray, Vec3 } from '../../voxel/camera';
import type { BlockDetails } from './inspect-worker';
import { shownSpace } from './shown-space';
import type { WorkerLink } from './worker-link';

/** Through a point of the view, from -1 (left, bottom) to 1. */
export function rayInView({ canvas, rig }: Viewer, camera: Camera, x: number, y: number): Ray {
  const { origin, direction } = rig.mount.ray(
    [((1 + x) * canvas.clientWidth) / 2, ((1 - y) * canvas.clientHeight) / 2],
    camera,
  );
  return {
    origin,
    // Straight down must not stray over a block's border by a rounding error.
    direction: direction.map((part) => (Math.abs(part) < 1e-12 ? 0 : part)) as Vec3,
  };
}

/** Asks the worker which block a ray meets, along only those parts of it where the view may show one. */
export function blockAlong(
  viewer: Viewer,
  link: WorkerLink,
  ray: Ray,
  throughWater: boolean,
): Promise<BlockDetails | null> {
  const stretches = throughBoxes(ray, shownSpace(viewer));
  const likely = nearGround(ray, stretches, (x, z) => viewer.terrain.stream.ground.heightAt(x, z));
  return link.call((worker) => worker.pick({ ray, throughWater, stretches, likely }));
}
