import type { Size } from '../../render/view';

export function scratchCanvas(
  { width, height }: Size,
  options?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { alpha: false, ...options });
  if (!context) throw new Error('the browser has no room for a picture of that size');
  return context;
}
