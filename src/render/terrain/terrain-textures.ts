import type { WebGLRenderer } from 'three';
import type { MippedTexture } from '../../mesh/mipmaps';
import { TextureArray } from './texture-array';
import { PAGE_SIZE, type Slot, SMALL_SIZE, TextureSlots } from './texture-slots';

const FIRST_SMALL_LAYERS = 256;

interface Placed {
  texture: MippedTexture;
  slot: Slot;
  /** The frame of its animation that the slot holds. */
  frame: number;
}

function frameAt({ ticks }: MippedTexture, tick: number): number {
  let left = tick % ticks.reduce((sum, length) => sum + length, 0);
  let frame = 0;
  while (frame < ticks.length - 1 && left >= ticks[frame]) left -= ticks[frame++];
  return frame;
}

const meanColour = ({ frames }: MippedTexture): Uint8Array => frames[0][frames[0].length - 1];

/** Every block texture in use, on the GPU. texture-slots.ts says where each goes. */
export class TerrainTextures {
  readonly small: TextureArray;
  readonly large: TextureArray;
  /** In bytes, for the large array. Textures that come once it is spent are scaled down. */
  budget = Infinity;
  hasLarge = false;
  private readonly maxLayers: number;
  private readonly idByKey = new Map<string, number>();
  private readonly animated = new Map<number, Placed>();
  private placed: Placed[] = [];
  private slots: TextureSlots;

  constructor(renderer: WebGLRenderer) {
    this.small = new TextureArray(renderer, SMALL_SIZE);
    this.large = new TextureArray(renderer, PAGE_SIZE);
    const { gl } = this.small.texture;
    this.maxLayers = gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS);
    this.slots = this.startAfresh();
  }

  get bytes(): number {
    return this.small.bytes + this.large.bytes;
  }

  /** The budget has been lowered since they were added. */
  get isOverBudget(): boolean {
    return this.large.bytes > this.budget;
  }

  idOf(key: string): number {
    return this.idByKey.get(key) ?? 0;
  }

  isAnimated(id: number): boolean {
    return this.animated.has(id);
  }

  add(textures: readonly MippedTexture[]): void {
    const maxPages = Math.floor(this.budget / this.large.layerBytes);
    for (const texture of textures) {
      if (this.idByKey.has(texture.key)) continue;
      const slot = this.slots.take(texture.size, maxPages);
      this.idByKey.set(texture.key, slot?.id ?? this.mostAlike(texture));
      if (slot) this.place({ texture, slot, frame: 0 }, maxPages);
    }
  }

  /** Shows each animated texture as it is at this game tick. */
  animate(tick: number): void {
    for (const placed of this.animated.values()) {
      const frame = frameAt(placed.texture, tick);
      if (frame === placed.frame) continue;
      placed.frame = frame;
      this.write(placed);
    }
  }

  reset(isLost: boolean): void {
    for (const array of [this.small, this.large]) array.texture.release(isLost);
    this.idByKey.clear();
    this.animated.clear();
    this.placed = [];
    this.hasLarge = false;
    this.slots = this.startAfresh();
  }

  private startAfresh(): TextureSlots {
    this.small.allocate(FIRST_SMALL_LAYERS);
    this.large.allocate(1);
    return new TextureSlots(this.maxLayers);
  }

  private place(placed: Placed, maxPages: number): void {
    const array = this.arrayOf(placed);
    if (placed.slot.layer >= array.layers) {
      array.allocate(Math.min(array.layers * 2, this.maxLayers, array === this.large ? maxPages : Infinity));
      for (const other of this.placed) if (this.arrayOf(other) === array) this.write(other);
    }
    this.placed.push(placed);
    this.hasLarge ||= array === this.large;
    if (placed.texture.frames.length > 1) this.animated.set(placed.slot.id, placed);
    this.write(placed);
  }

  /** When the GPU has no more layers, a block borrows the texture nearest in colour. */
  private mostAlike(texture: MippedTexture): number {
    const wanted = meanColour(texture);
    const distances = this.placed.map((other) =>
      meanColour(other.texture).reduce((sum, v, i) => sum + (v - wanted[i]) ** 2, 0),
    );
    return this.placed[distances.indexOf(Math.min(...distances))].slot.id;
  }

  private arrayOf({ slot }: Placed): TextureArray {
    return slot.size > SMALL_SIZE ? this.large : this.small;
  }

  private write(placed: Placed): void {
    this.arrayOf(placed).write(placed.slot, placed.texture.frames[placed.frame]);
  }
}
