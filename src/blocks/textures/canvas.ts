import { type Average, isKnownTexture } from './averages';
import { averageOf, hashOf } from './guesses';

const SIZE = 16;
/** A wider spread comes from details in other colours, not from the grain of the material. */
const MAX_CONTRAST = 25;

/** 0xRRGGBB, or null for a hole. */
export type Ink = number | null;
export type Field = (x: number, y: number) => number;
export type Painter = (canvas: Canvas) => void;
/** The first rule whose pattern matches a texture's name paints it. */
export type PaintRule = readonly [RegExp, Painter];

/** A texture being painted. It starts filled with its average colour, and wraps round so that patterns tile. */
export class Canvas {
  readonly values = new Float32Array(SIZE * SIZE * 4);
  readonly colour: number;
  /** How far one step of `shade` moves the brightness. */
  contrast: number;
  /** False for pictures of several colours, which a shift towards the average would spoil. */
  matchesAverage = true;
  private seed: number;

  /** `phase` runs from 0 to 1 over an animation. */
  constructor(
    readonly name: string,
    readonly phase = 0,
  ) {
    const { colour, spread } = averageOf(name);
    this.colour = colour;
    this.contrast = Math.min(spread, MAX_CONTRAST);
    // Guesses of one kind and colour come out alike, so that a large mod pack needs few textures.
    this.seed = isKnownTexture(name) ? hashOf(name) : colour;
    this.fill(colour);
  }

  has(pattern: RegExp): boolean {
    return pattern.test(this.name);
  }

  /** Lets related textures share a pattern. */
  reseed(text: string): void {
    this.seed = hashOf(text);
  }

  random(): number {
    this.seed = (this.seed + 0x6d2b79f5) | 0;
    const mixed = Math.imul(this.seed ^ (this.seed >>> 15), this.seed | 1);
    return ((Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) >>> 8) & 0xffffff) / 0x1000000;
  }

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  /** Starts again from another material. */
  use({ colour, spread }: Average): void {
    this.fill(colour);
    this.contrast = spread;
  }

  private fill(ink: Ink): void {
    this.dot(0, 0, ink);
    for (let filled = 4; filled < this.values.length; filled *= 2) this.values.copyWithin(filled, 0, filled);
  }

  clear(): void {
    this.fill(null);
  }

  each(visit: (x: number, y: number) => void): void {
    for (let y = 0; y < SIZE; y++) for (let x = 0; x < SIZE; x++) visit(x, y);
  }

  dot(x: number, y: number, ink: Ink, steps = 0): void {
    const at = offsetOf(x, y);
    this.values[at + 3] = ink === null ? 0 : 255;
    if (ink === null) return;
    this.values[at] = ink >> 16;
    this.values[at + 1] = (ink >> 8) & 255;
    this.values[at + 2] = ink & 255;
    if (steps !== 0) this.shade(x, y, steps);
  }

  /** Like `dot`, but for pictures that must not wrap round. */
  mark(x: number, y: number, ink: Ink, steps = 0): void {
    if (x >= 0 && x < SIZE && y >= 0 && y < SIZE) this.dot(x, y, ink, steps);
  }

  rect(left: number, top: number, width: number, height: number, ink: Ink, steps = 0): void {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.dot(x, y, ink, steps);
  }

  /** Brightens or darkens, mostly keeping the hue. */
  shade(x: number, y: number, steps: number): void {
    const { values } = this;
    const at = offsetOf(x, y);
    const brightness = (values[at] + values[at + 1] + values[at + 2]) / 3 + 1;
    for (let channel = at; channel < at + 3; channel++) {
      values[channel] = Math.max(
        0,
        values[channel] + steps * this.contrast * (0.25 + (0.75 * values[channel]) / brightness),
      );
    }
  }

  shadeRect(left: number, top: number, width: number, height: number, steps: number): void {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.shade(x, y, steps);
  }

  shadeBy(field: Field): void {
    for (let y = 0; y < SIZE; y++) for (let x = 0; x < SIZE; x++) this.shade(x, y, field(x, y));
  }

  setAlpha(field: Field): void {
    this.each((x, y) => {
      this.values[offsetOf(x, y) + 3] = field(x, y);
    });
  }

  /** Draws rows parted by spaces. Digits choose an ink, `+` and `-` shade, and `.` leaves the pixel. */
  stamp(left: number, top: number, rows: string, ...inks: Ink[]): void {
    rows.split(' ').forEach((row, y) => {
      [...row].forEach((sign, x) => {
        if (sign === '+' || sign === '-') this.shade(left + x, top + y, sign === '+' ? 1.3 : -1.6);
        else if (sign !== '.') this.mark(left + x, top + y, inks[Number(sign)]);
      });
    });
  }

  /** Smooth tiling noise with a standard deviation near 1, and this many cells across and down. */
  noise(columns: number, rows: number): Field {
    const knots = Array.from({ length: columns * rows }, () => (this.random() - 0.5) * 4.4);
    return (x, y) => {
      const u = ((x & 15) * columns) / SIZE;
      const v = ((y & 15) * rows) / SIZE;
      const left = Math.floor(u);
      const right = (left + 1) % columns;
      const top = Math.floor(v) * columns;
      const bottom = (top + columns) % knots.length;
      const above = knots[top + left] + (knots[top + right] - knots[top + left]) * (u - left);
      const below = knots[bottom + left] + (knots[bottom + right] - knots[bottom + left]) * (u - left);
      return above + (below - above) * (v % 1);
    };
  }
}

function offsetOf(x: number, y: number): number {
  return ((y & 15) * SIZE + (x & 15)) * 4;
}
