import type { Page } from '@playwright/test';
import type { Camera } from '../../src/voxel/camera';

// These run in release 0.1.0 too. They are text, because tsx adds helpers to functions that the page lacks.

/** Both versions set one fence for each frame that they draw. */
export const COUNT_FRAMES = `{
  const { prototype } = WebGL2RenderingContext;
  const { fenceSync } = prototype;
  window.framesDrawn = 0;
  prototype.fenceSync = function (...args) {
    window.framesDrawn++;
    window.drawnWith = this;
    return fenceSync.apply(this, args);
  };
}`;

export interface FrameTime {
  /** Until its pixels can be read. */
  ms: number;
  mainThreadMs: number;
}

/** Moves half a block and turns half a degree a frame, which is 30 of each a second at 60 Hz. */
export function timeMovingFrames(page: Page, from: Camera, frames: number): Promise<FrameTime[]> {
  return page.evaluate(`(async (from) => {
    const times = [];
    for (let frame = 1; frame <= ${frames}; frame++) {
      const [before, start] = [framesDrawn, performance.now()];
      lodescope.setCamera({ ...from, x: from.x + frame / 2, yaw: from.yaw + frame / 2 });
      while (framesDrawn === before) await new Promise(requestAnimationFrame);
      drawnWith.readPixels(0, 0, 1, 1, drawnWith.RGBA, drawnWith.UNSIGNED_BYTE, new Uint8Array(4));
      times.push({ ms: performance.now() - start, mainThreadMs: lodescope.metrics().frameCpuMs });
    }
    return times;
  })(${JSON.stringify(from)})`);
}

/** Opens the staged files. Gives the milliseconds until the last chunk was read, and until `settled()`. */
export function timeLoading(page: Page, camera: Camera): Promise<{ readMs: number; settledMs: number }> {
  return page.evaluate(`(async (camera) => {
    const start = performance.now();
    let [chunks, readMs] = [0, 0];
    const watch = setInterval(() => {
      const { chunksRead } = lodescope.metrics();
      if (chunksRead !== chunks) [chunks, readMs] = [chunksRead, performance.now() - start];
    }, 20);
    await lodescope.open(staged);
    lodescope.setCamera(camera);
    await lodescope.settled();
    clearInterval(watch);
    return { readMs, settledMs: performance.now() - start };
  })(${JSON.stringify(camera)})`);
}

/** Changes settings, and counts the frames until `settled()`. */
export function framesToSettle(page: Page, settings: object): Promise<number> {
  return page.evaluate(`(async (settings) => {
    const before = framesDrawn;
    lodescope.setSettings(settings);
    await lodescope.settled();
    return framesDrawn - before;
  })(${JSON.stringify(settings)})`);
}
