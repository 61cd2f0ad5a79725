import type { Size } from '../../render/view';

export const LARGEST: Size = { width: 3840, height: 2160 };
export const MAX_FPS = 60;
/** For a video that the browser has to hold until it is finished. */
export const MAX_HELD_BYTES = 2_000_000_000;

/** Sharp block edges in motion need more than film does. */
const BITS_A_PIXEL = 0.2;
const LEAST_BITRATE = 2_000_000;
const PNG_BYTES_A_PIXEL = 1.5;

export type Container = 'mp4' | 'webm' | 'zip';

export interface VideoPlan extends Size {
  fps: number;
  /** `zip` holds a PNG for each frame. */
  container: Container;
  hasMotionBlur: boolean;
}

/** Throws unless the size, upright or on its side, and the rate are within the limits. */
export function checkVideo({ width, height, fps }: Size & { fps: number }): void {
  for (const [name, value] of Object.entries({ width, height, fps })) {
    if (typeof value !== 'number') throw new TypeError(`a video's ${name} cannot be ${String(value)}`);
  }
  const isWhole = [width, height].every((side) => Number.isInteger(side) && side >= 2);
  if (!isWhole || Math.max(width, height) > LARGEST.width || Math.min(width, height) > LARGEST.height) {
    throw new RangeError(
      `a video's size must be whole numbers from 2×2 to ${LARGEST.width}×${LARGEST.height}, not ${width}×${height}`,
    );
  }
  if (!(fps >= 1 && fps <= MAX_FPS)) throw new RangeError(`a video's fps must be from 1 to ${MAX_FPS}, not ${fps}`);
}

/** Frames are at 0, 1/fps, … up to but not including the end. */
export function frameCount(durationMs: number, fps: number): number {
  return Math.max(0, Math.ceil((durationMs * fps) / 1000 - 1e-6));
}

export function bitrateOf({ width, height, fps }: Size & { fps: number }): number {
  return Math.max(LEAST_BITRATE, Math.round(width * height * fps * BITS_A_PIXEL));
}

export function estimatedBytes(plan: VideoPlan, durationMs: number): number {
  const perSecond =
    plan.container === 'zip' ? plan.width * plan.height * plan.fps * PNG_BYTES_A_PIXEL : bitrateOf(plan) / 8;
  return (perSecond * durationMs) / 1000;
}
