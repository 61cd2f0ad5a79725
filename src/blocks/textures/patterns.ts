/** Patterns that many materials share. Each shades what is already on the canvas. */

import type { Canvas, Field, Ink, Painter } from './canvas';
import { averageOf } from './guesses';

/** Noise in a few flat tones, which is what makes it read as pixel art. */
export function grain(canvas: Canvas, strength = 1, columns = 8, rows = 8): void {
  const noise = canvas.noise(columns, rows);
  const heights = new Float32Array(256);
  const [ofColumn, ofRow] = [new Float32Array(16), new Float32Array(16)];
  canvas.each((x, y) => {
    const height = noise(x, y) * 0.8 + (canvas.random() - 0.5) * 1.9;
    heights[y * 16 + x] = height;
    // Rows and columns are levelled, or a field of tiles would show stripes. A grain that runs one way keeps its own.
    if (columns >= rows) ofRow[y] += height / 16;
    if (rows >= columns) ofColumn[x] += height / 16;
  });
  canvas.shadeBy((x, y) => Math.round((heights[y * 16 + x] - ofRow[y] - ofColumn[x]) * 1.25) * 0.8 * strength);
}

export function speckle(canvas: Canvas, count: number, ink: Ink, width = 1): void {
  for (let left = count; left > 0; left--) {
    canvas.rect(canvas.below(16), canvas.below(16), 1 + canvas.below(width), 1, ink, canvas.random() - 0.5);
  }
}

/** Covers about `share` of the canvas in patches. */
export function patches(canvas: Canvas, share: number, ink: number, cells = 5): void {
  const [coarse, fine] = [canvas.noise(cells, cells), canvas.noise(16, 16)];
  const height: Field = (x, y) => coarse(x, y) + fine(x, y) * 0.35;
  const limit = Array.from({ length: 256 }, (_, at) => height(at & 15, at >> 4)).sort((a, b) => a - b)[
    Math.floor(share * 255)
  ];
  canvas.each((x, y) => height(x, y) < limit && canvas.dot(x, y, ink, Math.round(fine(y, x)) * 0.45));
}

/** How many pixels lie between this one and the nearest edge. */
export function depthOf(x: number, y: number): number {
  return Math.min(x, y, 15 - x, 15 - y);
}

export function radiusOf(x: number, y: number): number {
  return Math.hypot(x - 7.5, y - 7.5);
}

export function ring(canvas: Canvas, depth: number, steps: number): void {
  canvas.shadeBy((x, y) => (depthOf(x, y) === depth ? steps : 0));
}

export function frame(canvas: Canvas, ink: Ink, width = 1, inset = 0): void {
  canvas.each((x, y) => {
    const depth = depthOf(x, y) - inset;
    if (depth >= 0 && depth < width) canvas.dot(x, y, ink, (canvas.random() - 0.5) * 0.6);
  });
}

/** Lit from the top left. Negative steps sink the rectangle instead. */
export function bevel(canvas: Canvas, steps = 1.3, left = 0, top = 0, width = 16, height = 16): void {
  canvas.shadeRect(left, top, width - 1, 1, steps * 0.8);
  canvas.shadeRect(left, top + 1, 1, height - 2, steps * 0.8);
  canvas.shadeRect(left, top + height - 1, width, 1, -steps * 1.2);
  canvas.shadeRect(left + width - 1, top, 1, height - 1, -steps * 1.2);
}

/** Rounded stones, `across` to a row, with dark joints between them. */
export function cobbles(canvas: Canvas, across = 4, joint = -1.5): void {
  const step = 16 / across;
  const stones = Array.from({ length: across * across }, (_, at) => {
    const row = Math.floor(at / across);
    const [x, y] = [(at % across) + (row % 2) / 2 + canvas.random() * 0.7, row + canvas.random() * 0.7];
    return { x: x * step, y: y * step, tone: canvas.random() * 1.3 - 0.2 };
  });
  const wrapped = (distance: number): number => ((distance + 40) % 16) - 8;
  canvas.shadeBy((x, y) => {
    let [nearest, second, tone] = [99, 99, 0];
    for (const stone of stones) {
      const dx = wrapped(x - stone.x);
      const dy = wrapped(y - stone.y);
      const distance = Math.sqrt(dx * dx * 0.8 + dy * dy);
      second = Math.min(second, Math.max(distance, nearest));
      if (distance >= nearest) continue;
      nearest = distance;
      tone = stone.tone - Math.round((dx + dy) / 2) * 0.45;
    }
    return second - nearest < 0.62 ? joint : tone;
  });
  grain(canvas, 0.25);
}

/** Courses of bricks, each shifted against the one above. */
export function courses(canvas: Canvas, width: number, height: number, shift = width / 2, mortar?: number): void {
  grain(canvas, 0.4, 6, 10);
  for (let top = 0; top < 16; top += height) {
    for (let column = 0; column < 16; column += width) {
      const left = column + (top / height) * shift;
      canvas.shadeRect(left, top, width, height, (canvas.random() - 0.5) * 0.7 + 0.2);
      canvas.shadeRect(left, top, width - 1, 1, 0.7);
      if (height > 4) canvas.shadeRect(left, top + 1, 1, height - 2, 0.6);
      for (const [x, y, across, down] of [
        [left, top + height - 1, width, 1],
        [left + width - 1, top, 1, height - 1],
      ]) {
        if (mortar === undefined) canvas.shadeRect(x, y, across, down, -1.9);
        else canvas.rect(x, y, across, down, mortar, down > 1 ? -0.6 : 0);
      }
    }
  }
}

export function planks(canvas: Canvas, isUpright = false): void {
  const fibre = canvas.noise(3, 16);
  const joints = [11, 3, 14, 6];
  canvas.shadeBy((across, down) => {
    const [x, y] = isUpright ? [down, across] : [across, down];
    if (y % 4 === 3) return -1.6 + Math.round(fibre(x, y)) * 0.2;
    return x === joints[y >> 2] ? -0.8 : 0.55 + Math.round(fibre(x, y) + canvas.random() - 0.5) * 0.36;
  });
}

/** Lays down another texture's colour and contrast, with a pattern on it. */
export function material(canvas: Canvas, texture: string, pattern: (canvas: Canvas) => void = grain): void {
  canvas.use(averageOf(texture));
  canvas.reseed(texture);
  pattern(canvas);
}

/** A ragged band along the top, as where turf hangs over dirt. */
export function fringe(canvas: Canvas, ink: number, depth = 3): void {
  canvas.reseed('fringe');
  for (let x = 0; x < 16; x++) {
    const length = depth + canvas.below(2) + (x % 5 === 2 ? 1 : 0);
    for (let y = 0; y < length; y++) canvas.dot(x, y, ink, (canvas.below(3) - 1) * 0.45 - (y === length - 1 ? 0.4 : 0));
    canvas.shade(x, length, -1.1);
  }
}

export function cracks(canvas: Canvas, count = 3): void {
  for (let crack = 0; crack < count; crack++) {
    let x = canvas.below(16);
    for (let y = crack * 5; y < crack * 5 + 7; y++) {
      x += canvas.below(3) - 1;
      canvas.shade(x, y, -1.8);
    }
  }
}

export function line(canvas: Canvas, [x0, y0]: number[], [x1, y1]: number[], ink: Ink, steps = 0): void {
  const length = Math.max(1, Math.abs(x1 - x0), Math.abs(y1 - y0));
  for (let at = 0; at <= length; at++) {
    const [x, y] = [x0 + ((x1 - x0) * at) / length, y0 + ((y1 - y0) * at) / length];
    canvas.mark(Math.round(x), Math.round(y), ink, steps + (canvas.random() - 0.5) * 0.6);
  }
}

/** A rough ellipse, lighter towards its top left. */
export function blob(canvas: Canvas, centre: number[], [width, height]: number[], ink: number, holes = 0): void {
  canvas.each((x, y) => {
    const [dx, dy] = [(x - centre[0]) / width, (y - centre[1]) / height];
    if (Math.hypot(dx, dy) > 1 || canvas.random() < holes) return;
    canvas.dot(x, y, ink, Math.round(canvas.random() * 2 - 1 - dx * 0.5 - dy) * 0.6);
  });
}

/** Starts from a clear canvas. A picture in one colour is matched to the average, one in several is not. */
export function sprite(paint: Painter, isOneColour = true): Painter {
  return (canvas) => {
    canvas.clear();
    canvas.matchesAverage = isOneColour;
    canvas.contrast = isOneColour ? Math.min(canvas.contrast, 24) : 16;
    paint(canvas);
  };
}
