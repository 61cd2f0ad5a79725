import type { Texture } from '../blocks/look';

/** Larger textures are scaled down, to fit a page of the GPU's texture array. */
const MAX_TEXTURE_SIZE = 128;

/** A texture as the renderer takes it. Each frame is a list of images, halving from `size` down to one pixel. */
export interface MippedTexture {
  key: string;
  size: number;
  frames: Uint8Array[][];
  /** How long each frame shows; empty for a still texture. */
  ticks: number[];
}

function halved(pixels: Uint8Array, size: number): Uint8Array {
  const half = size >> 1;
  const out = new Uint8Array(half * half * 4);
  for (let i = 0; i < out.length; i++) {
    const at = Math.floor(i / (half * 4)) * size * 8 + ((i >> 2) % half) * 8 + (i & 3);
    out[i] = (pixels[at] + pixels[at + 4] + pixels[at + size * 4] + pixels[at + size * 4 + 4] + 2) >> 2;
  }
  return out;
}

function mipChain(pixels: Uint8Array, fullSize: number): Uint8Array[] {
  const chain = [pixels];
  for (let size = fullSize; size > 1; size >>= 1) chain.push(halved(chain[chain.length - 1], size));
  return chain.slice(-(Math.log2(MAX_TEXTURE_SIZE) + 1));
}

export function withMipmaps({ key, size, pixels, animation }: Texture): MippedTexture {
  return {
    key,
    size: Math.min(size, MAX_TEXTURE_SIZE),
    frames: (animation?.frames ?? [pixels]).map((frame) => mipChain(frame, size)),
    ticks: animation?.ticks ?? [],
  };
}
