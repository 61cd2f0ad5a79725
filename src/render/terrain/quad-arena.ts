import type { WebGLRenderer } from 'three';
import { RangeAllocator } from './range-allocator';
import { RawTexture } from './raw-texture';

const FIRST_TEXELS = 1 << 19;
const GROWTH = 1.5;
const TEXEL_BYTES = 8;

/** One integer texture that holds the quads of every section, so that one draw call can reach them all. */
export class QuadArena {
  readonly texture: RawTexture;
  /** The texture is `2 ** widthBits` texels wide. */
  readonly widthBits: number;
  private readonly maxRows: number;
  private allocator = new RangeAllocator();

  constructor(private readonly renderer: WebGLRenderer) {
    this.texture = new RawTexture(renderer, 'TEXTURE_2D');
    this.maxRows = renderer.capabilities.maxTextureSize;
    this.widthBits = Math.min(13, Math.log2(this.maxRows));
    this.grow(0);
  }

  get bytes(): number {
    return this.allocator.capacity * TEXEL_BYTES;
  }

  /** The most that this GPU can hold. */
  get maxBytes(): number {
    return this.maxRows * 2 ** this.widthBits * TEXEL_BYTES;
  }

  /** Returns the first texel, or -1 if the texture is as large as it can be and full. */
  add(words: Uint32Array): number {
    const texels = words.length / 2;
    let start = this.allocator.allocate(texels);
    if (start < 0 && this.grow(texels)) start = this.allocator.allocate(texels);
    if (start >= 0) this.write(start, words);
    return start;
  }

  write(start: number, words: Uint32Array): void {
    const { gl } = this.texture;
    const width = 1 << this.widthBits;
    this.texture.bind();
    for (let done = 0, total = words.length / 2; done < total; ) {
      const x = (start + done) & (width - 1);
      const rows = x === 0 ? Math.max(1, (total - done) >> this.widthBits) : 1;
      const length = Math.min(width - x, total - done);
      const y = (start + done) >> this.widthBits;
      gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, length, rows, gl.RG_INTEGER, gl.UNSIGNED_INT, words, done * 2);
      done += length * rows;
    }
  }

  free(start: number, texels: number): void {
    this.allocator.free(start, texels);
  }

  /** Forgets every section and shrinks back. */
  reset(isLost: boolean): void {
    this.texture.release(isLost);
    this.allocator = new RangeAllocator();
    this.grow(0);
  }

  private grow(atLeast: number): boolean {
    const { gl } = this.texture;
    const { capacity } = this.allocator;
    const width = 1 << this.widthBits;
    const rows = Math.min(
      this.maxRows,
      Math.ceil(Math.max(FIRST_TEXELS, capacity * GROWTH, capacity + atLeast) / width),
    );
    if (rows * width <= capacity) return false;
    const old = this.texture.replace(gl.NEAREST);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RG32UI, width, rows);
    if (old) {
      const framebuffer = gl.createFramebuffer();
      this.renderer.state.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, old, 0);
      gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, width, capacity / width);
      this.renderer.state.bindFramebuffer(gl.FRAMEBUFFER, null);
      gl.deleteFramebuffer(framebuffer);
      gl.deleteTexture(old);
    }
    this.allocator.growTo(rows * width);
    return true;
  }
}
