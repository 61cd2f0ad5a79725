import type { Size } from '../../render/view';

/** In pixels, from the picture's top left corner. */
export type Rectangle = Size & { x: number; y: number };

export interface Tiling {
  /** From one part to the next. */
  stride: number;
  /** Neighbours overlap by this much and fade into each other, which hides any small difference in their light. */
  overlap: number;
  /** Drawn round each part and thrown away, for effects that reach across pixels, such as glow. */
  margin: number;
}

/** Gives the pixels of a rectangle: rows from the top, four bytes a pixel. */
export type DrawPart = (crop: Rectangle, done: number) => Promise<Uint8Array>;

/** Draws a picture part by part, and yields its rows from the top, a band at a time. A band is valid until the next. */
export async function* stitch({ width, height }: Size, tiling: Tiling, draw: DrawPart): AsyncIterable<Uint8Array> {
  const { stride, overlap, margin } = tiling;
  const [columns, rows] = [width, height].map((length) => Math.max(1, Math.ceil((length - overlap) / stride)));
  const [partWidth, partHeight] = [width, height].map((length) => Math.min(length, stride + overlap));
  const rowBytes = width * 4;
  const band = new Uint8Array(rowBytes * partHeight);
  let above: Uint8Array | null = null;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [x, y] = [column * stride, row * stride];
      // All parts have one size, even where they reach past the picture, so that the GPU keeps its targets.
      const crop = { x: x - margin, y: y - margin, width: partWidth + 2 * margin, height: partHeight + 2 * margin };
      const pixels = await draw(crop, (row * columns + column) / (rows * columns));
      const fadeBytes = column > 0 ? overlap * 4 : 0;
      for (let line = 0; line < partHeight; line++) {
        const from = ((line + margin) * crop.width + margin) * 4;
        const to = line * rowBytes + x * 4;
        for (let i = 0; i < fadeBytes; i++) band[to + i] = faded(band[to + i], pixels[from + i], i >> 2, overlap);
        band.set(pixels.subarray(from + fadeBytes, from + Math.min(partWidth, width - x) * 4), to + fadeBytes);
      }
    }
    for (let i = 0; above && i < above.length; i++)
      band[i] = faded(above[i], band[i], Math.floor(i / rowBytes), overlap);
    above = band.slice(stride * rowBytes);
    yield band.subarray(0, (row === rows - 1 ? height - row * stride : stride) * rowBytes);
  }
}

function faded(first: number, second: number, step: number, steps: number): number {
  return Math.round(first + ((second - first) * (step + 0.5)) / steps);
}
