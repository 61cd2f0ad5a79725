import type { WebGLRenderer } from 'three';
import type { MippedTexture } from '../mesh/mipmaps';
import { RawTexture } from './raw-texture';

const FIRST_SIZE = 16;
const FIRST_LAYERS = 256;

/** Each pixel repeated, so that a small texture stays crisp in an array of large ones. */
function enlarged(pixels: Uint8Array, size: number, to: number): Uint8Array {
  const source = new Uint32Array(new Uint8Array(pixels).buffer);
  const target = new Uint32Array(to * to);
  const shift = Math.log2(to / size);
  for (let y = 0; y < to; y++) {
    for (let x = 0; x < to; x++) target[y * to + x] = source[(y >> shift) * size + (x >> shift)];
  }
  return new Uint8Array(target.buffer);
}

function frameAt({ ticks }: MippedTexture, tick: number): number {
  let left = tick % ticks.reduce((sum, length) => sum + length, 0);
  let frame = 0;
  while (frame < ticks.length - 1 && left >= ticks[frame]) left -= ticks[frame++];
  return frame;
}

const meanColour = ({ frames }: MippedTexture): Uint8Array => frames[0][frames[0].length - 1];

/** Every block texture in use, a layer each. */
export class TextureArray {
  readonly texture: RawTexture;
  private readonly maxLayers: number;
  private readonly layerByKey = new Map<string, number>();
  private layers: MippedTexture[] = [];
  /** The frame that each animated layer holds. */
  private readonly animated = new Map<number, number>();
  private size = FIRST_SIZE;
  private capacity = FIRST_LAYERS;

  constructor(renderer: WebGLRenderer) {
    this.texture = new RawTexture(renderer, 'TEXTURE_2D_ARRAY');
    this.maxLayers = this.texture.gl.getParameter(this.texture.gl.MAX_ARRAY_TEXTURE_LAYERS);
    this.allocate();
  }

  get bytes(): number {
    return Math.round((this.size * this.size * 4 * this.capacity * 4) / 3);
  }

  layerOf(key: string): number {
    return this.layerByKey.get(key) ?? 0;
  }

  isAnimated(layer: number): boolean {
    return this.animated.has(layer);
  }

  add(textures: readonly MippedTexture[]): void {
    const first = this.layers.length;
    for (const texture of textures) {
      if (this.layerByKey.has(texture.key)) continue;
      const hasRoom = this.layers.length < this.maxLayers;
      this.layerByKey.set(texture.key, hasRoom ? this.layers.push(texture) - 1 : this.mostAlike(texture));
      if (hasRoom && texture.frames.length > 1) this.animated.set(this.layers.length - 1, 0);
    }
    if (this.layers.length === first) return;
    const size = Math.max(this.size, ...this.layers.slice(first).map((texture) => texture.size));
    if (size > this.size || this.layers.length > this.capacity) {
      this.size = size;
      while (this.capacity < this.layers.length) this.capacity = Math.min(this.maxLayers, this.capacity * 2);
      this.allocate();
    } else {
      for (let layer = first; layer < this.layers.length; layer++) this.write(layer, 0);
    }
  }

  /** Shows each animated texture as it is at this game tick. */
  animate(tick: number): void {
    for (const [layer, shown] of this.animated) {
      const frame = frameAt(this.layers[layer], tick);
      if (frame === shown) continue;
      this.animated.set(layer, frame);
      this.write(layer, frame);
    }
  }

  reset(isLost: boolean): void {
    this.texture.release(isLost);
    this.layerByKey.clear();
    this.animated.clear();
    this.layers = [];
    this.size = FIRST_SIZE;
    this.capacity = FIRST_LAYERS;
    this.allocate();
  }

  /** When the GPU has no more layers, a block borrows the texture nearest in colour. */
  private mostAlike(texture: MippedTexture): number {
    const wanted = meanColour(texture);
    const distances = this.layers.map((other) =>
      meanColour(other).reduce((sum, v, i) => sum + (v - wanted[i]) ** 2, 0),
    );
    return distances.indexOf(Math.min(...distances));
  }

  private allocate(): void {
    const { gl } = this.texture;
    gl.deleteTexture(this.texture.replace(gl.NEAREST_MIPMAP_LINEAR));
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, Math.log2(this.size) + 1, gl.RGBA8, this.size, this.size, this.capacity);
    for (let layer = 0; layer < this.layers.length; layer++) this.write(layer, this.animated.get(layer) ?? 0);
  }

  private write(layer: number, frame: number): void {
    const { gl } = this.texture;
    const { size: ownSize, frames } = this.layers[layer];
    this.texture.bind();
    for (let size = this.size, level = 0; size >= 1; size >>= 1, level++) {
      const pixels =
        size > ownSize ? enlarged(frames[frame][0], ownSize, size) : frames[frame][Math.log2(ownSize / size)];
      gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, level, 0, 0, layer, size, size, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    }
  }
}
