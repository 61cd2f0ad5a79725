import type { Texture } from './look';

type Rgb = readonly [number, number, number];

export function toRgb(colour: number): Rgb {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

export function fromRgb(channels: readonly number[]): number {
  return channels.reduce((colour, value) => (colour << 8) | Math.max(0, Math.min(255, Math.round(value))), 0);
}

export function mixColours(from: number, to: number, share: number): number {
  const target = toRgb(to);
  return fromRgb(toRgb(from).map((value, channel) => value + (target[channel] - value) * share));
}

/** The mean of RGBA pixels weighted by alpha, as 0xRRGGBB. */
export function averageColour(pixels: Uint8Array): number {
  const sums = [0, 0, 0];
  let weight = 0;
  for (let at = 0; at < pixels.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) sums[channel] += pixels[at + channel] * pixels[at + 3];
    weight += pixels[at + 3];
  }
  return fromRgb(sums.map((sum) => sum / (weight || 1)));
}

/** Gives fully clear pixels the average colour, in place. */
function fillClearPixels(pixels: Uint8Array): void {
  const average = toRgb(averageColour(pixels));
  for (let at = 0; at < pixels.length; at += 4) if (pixels[at + 3] === 0) pixels.set(average, at);
}

function alphaKind(pixels: Uint8Array): Texture['alpha'] {
  let kind: Texture['alpha'] = 'opaque';
  for (let at = 3; at < pixels.length; at += 4) {
    if (pixels[at] > 8 && pixels[at] < 247) return 'translucent';
    if (pixels[at] <= 8) kind = 'cutout';
  }
  return kind;
}

/** Takes over square RGBA pixels, and reads from them how their alpha is meant. */
export function makeTexture(key: string, pixels: Uint8Array, animation?: Texture['animation']): Texture {
  const alpha = alphaKind(pixels);
  if (alpha !== 'opaque') for (const frame of new Set([pixels, ...(animation?.frames ?? [])])) fillClearPixels(frame);
  return { key, size: Math.sqrt(pixels.length / 4), pixels, alpha, ...(animation && { animation }) };
}

/** One opaque texture that is tinted only where `overlay` shows, so that a grass block's side is a single quad. */
export function withTintedOverlay(base: Texture, overlay: Texture): Texture {
  const size = Math.max(base.size, overlay.size);
  const pixels = new Uint8Array(size * size * 4);
  const offsetIn = (from: Texture, at: number): number => {
    const scale = from.size / size;
    return (Math.floor(Math.floor(at / size) * scale) * from.size + Math.floor((at % size) * scale)) * 4;
  };
  for (let at = 0; at < size * size; at++) {
    const from = overlay.pixels[offsetIn(overlay, at) + 3] >= 128 ? overlay : base;
    const offset = offsetIn(from, at);
    for (let channel = 0; channel < 3; channel++) pixels[at * 4 + channel] = from.pixels[offset + channel];
    pixels[at * 4 + 3] = from === overlay ? 255 : 0;
  }
  return { key: `${base.key}+${overlay.key}`, size, pixels, alpha: 'tint-mask' };
}
