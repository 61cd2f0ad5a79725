import type { WebGLRenderer } from 'three';
import { RawTexture } from './raw-texture';
import type { Slot } from './texture-slots';

/** Each pixel repeated, so that a tiny texture fills its slot. */
function enlarged(pixels: Uint8Array, size: number, to: number): Uint8Array {
  const source = new Uint32Array(new Uint8Array(pixels).buffer);
  const target = new Uint32Array(to * to);
  const shift = Math.log2(to / size);
  for (let y = 0; y < to; y++) {
    for (let x = 0; x < to; x++) target[y * to + x] = source[(y >> shift) * size + (x >> shift)];
  }
  return new Uint8Array(target.buffer);
}

/** Square RGBA layers with mipmaps. */
export class TextureArray {
  readonly texture: RawTexture;
  readonly layerBytes: number;
  layers = 0;

  constructor(
    renderer: WebGLRenderer,
    private readonly size: number,
  ) {
    this.texture = new RawTexture(renderer, 'TEXTURE_2D_ARRAY');
    this.layerBytes = Math.floor((size * size * 4 * 4) / 3);
  }

  get bytes(): number {
    return this.layers * this.layerBytes;
  }

  /** What it held is lost. */
  allocate(layers: number): void {
    const { gl } = this.texture;
    this.layers = layers;
    gl.deleteTexture(this.texture.replace(gl.NEAREST_MIPMAP_LINEAR));
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, Math.log2(this.size) + 1, gl.RGBA8, this.size, this.size, layers);
  }

  /** `mipmaps` halve down to one pixel. */
  write({ layer, x, y, size: slotSize }: Slot, mipmaps: readonly Uint8Array[]): void {
    const { gl } = this.texture;
    const ownSize = 2 ** (mipmaps.length - 1);
    this.texture.bind();
    for (let size = slotSize, level = 0; size >= 1; size >>= 1, level++) {
      const pixels = size > ownSize ? enlarged(mipmaps[0], ownSize, size) : mipmaps[Math.log2(ownSize / size)];
      const [left, top] = [x >> level, y >> level];
      gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, level, left, top, layer, size, size, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    }
  }
}
