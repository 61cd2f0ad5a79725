import type { Size } from '../../render/view';

export const MAX_POSTER_SIDE = 16_384;

/** Throws unless both sides are whole numbers of pixels within the limit. */
export function checkPosterSize(size: Size): void {
  for (const side of ['width', 'height'] as const) {
    const pixels = size?.[side];
    if (typeof pixels !== 'number') throw new TypeError(`a picture's ${side} cannot be ${String(pixels)}`);
    if (!Number.isInteger(pixels) || pixels < 1 || pixels > MAX_POSTER_SIDE) {
      throw new RangeError(`a picture's ${side} must be a whole number from 1 to ${MAX_POSTER_SIDE}, not ${pixels}`);
    }
  }
}
