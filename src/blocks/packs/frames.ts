import { isObject, type JsonObject, listOf, numberOf, objectOf } from '../../files/json-values';
import type { Texture } from '../look';
import type { Image } from './png';

const MAX_SIZE = 512;
const MAX_FRAMES = 1024;
const MAX_ANIMATION_BYTES = 64 << 20;

interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

function sizeFor({ width, height }: Area): number {
  return Math.min(MAX_SIZE, 2 ** Math.ceil(Math.log2(Math.max(width, height))));
}

/** Stretches an area to a square whose side is a power of two. What lies outside the image is clear. */
function toSquare(image: Image, area: Area): Uint8Array {
  const size = sizeFor(area);
  const out = new Uint8Array(size * size * 4);
  const [stepX, stepY] = [area.width / size, area.height / size];
  for (let y = 0, at = 0; y < size; y++) {
    const top = area.top + Math.floor(y * stepY);
    const bottom = Math.min(image.height, top + Math.ceil(stepY));
    for (let x = 0; x < size; x++, at += 4) {
      const left = area.left + Math.floor(x * stepX);
      average(image, left, top, Math.min(image.width, left + Math.ceil(stepX)), bottom, out, at);
    }
  }
  return out;
}

function average(
  image: Image,
  left: number,
  top: number,
  right: number,
  bottom: number,
  out: Uint8Array,
  at: number,
): void {
  const { pixels, width } = image;
  let [red, green, blue, alpha] = [0, 0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let from = (y * width + left) * 4; from < (y * width + right) * 4; from += 4) {
      red += pixels[from] * pixels[from + 3];
      green += pixels[from + 1] * pixels[from + 3];
      blue += pixels[from + 2] * pixels[from + 3];
      alpha += pixels[from + 3];
    }
  }
  if (alpha === 0) return;
  out[at] = red / alpha + 0.5;
  out[at + 1] = green / alpha + 0.5;
  out[at + 2] = blue / alpha + 0.5;
  out[at + 3] = alpha / ((right - left) * (bottom - top)) + 0.5;
}

/** An entity's sheet keeps its proportions, at the top left of a square. */
export function sheetPixels(image: Image): Uint8Array {
  const side = Math.max(image.width, image.height);
  return toSquare(image, { left: 0, top: 0, width: side, height: side });
}

/** A block's image as its frames in playing order; a still image has one. `meta` is its `.mcmeta`. */
export function framesOf(image: Image, { animation }: JsonObject): NonNullable<Texture['animation']> {
  if (!isObject(animation)) return { frames: [toSquare(image, { ...image, left: 0, top: 0 })], ticks: [1] };
  const [givenWidth, givenHeight] = [numberOf(animation.width), numberOf(animation.height)];
  const side = givenWidth || givenHeight ? undefined : Math.min(image.width, image.height);
  const [width, height] = [givenWidth ?? side ?? image.width, givenHeight ?? side ?? image.height].map(Math.floor);
  const columns = Math.floor(image.width / width);
  const count = columns * Math.floor(image.height / height);
  if (!(width >= 1 && height >= 1 && count >= 1)) throw new Error('its frames do not fit the image');
  const listed = listOf(animation.frames)
    .map((frame) => ({ index: numberOf(objectOf(frame).index ?? frame) ?? -1, time: numberOf(objectOf(frame).time) }))
    .filter(({ index }) => Number.isInteger(index) && index >= 0 && index < count);
  const length = listed.length || count;
  if (length > MAX_FRAMES) throw new Error(`it has more than ${MAX_FRAMES} frames`);
  const order = listed.length ? listed : Array.from({ length }, (_, index) => ({ index, time: undefined }));
  const squares = new Map<number, Uint8Array>();
  for (const index of new Set(order.map((frame) => frame.index))) {
    const area = { left: (index % columns) * width, top: Math.floor(index / columns) * height, width, height };
    if (squares.size * sizeFor(area) ** 2 * 4 >= MAX_ANIMATION_BYTES) {
      throw new Error(`its frames take more than ${MAX_ANIMATION_BYTES >> 20} MB`);
    }
    squares.set(index, toSquare(image, area));
  }
  return {
    frames: order.map(({ index }) => squares.get(index) as Uint8Array),
    ticks: order.map(({ time }) => Math.max(1, Math.round(time ?? numberOf(animation.frametime) ?? 1))),
  };
}
