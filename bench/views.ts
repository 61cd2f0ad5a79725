import type { Page } from '@playwright/test';
import type { Camera } from '../src/voxel/camera';
import { regionsOf } from './worlds';

const HALF_FOV_TANGENT = Math.tan((35 * Math.PI) / 180);

/** Straight down from the height at which every region is just in a landscape view. */
export async function wholeWorldCamera(world: string): Promise<Camera> {
  const regions = await regionsOf(world);
  const [xs, zs] = [regions.map(({ x }) => x), regions.map(({ z }) => z)];
  const middle = (all: number[]): number => (Math.min(...all) + Math.max(...all) + 1) * 256;
  const span = (all: number[]): number => (Math.max(...all) - Math.min(...all) + 1) * 512;
  const y = 128 + Math.max(span(xs), span(zs)) / 2 / HALF_FOV_TANGENT;
  return { x: middle(xs), y, z: middle(zs), yaw: 180, pitch: 90 };
}

/** Milliseconds from `open` of the staged files until that view is settled. */
export function timeWholeWorld(page: Page, camera: Camera): Promise<number> {
  return page.evaluate(async (view) => {
    const start = performance.now();
    await window.lodescope.open(window.staged);
    window.lodescope.setSettings({ viewDistance: 4096 });
    window.lodescope.setCamera(view);
    await window.lodescope.settled();
    return performance.now() - start;
  }, camera);
}

/** Until the first draw call of the new terrain has finished on the GPU, which reading a pixel waits for. */
export const TIME_FIRST_TERRAIN = `(async () => {
  const start = performance.now();
  await lodescope.open(staged);
  const gl = await new Promise((resolve) => {
    const draw = WebGL2RenderingContext.prototype.drawElementsInstanced;
    WebGL2RenderingContext.prototype.drawElementsInstanced = function (...call) {
      draw.apply(this, call);
      resolve(this);
    };
  });
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  return performance.now() - start;
})()`;
