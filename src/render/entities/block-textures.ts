import { DataArrayTexture } from 'three';
import { builtInLook } from '../../blocks/built-in';
import type { Surface } from '../../blocks/look';
import type { BlockFaces } from '../../mobs/styles';

const SIZE = 16;
const LAYERS = 256;

/** The textures of falling and dropped blocks. */
export class BlockTextures {
  private readonly pixels = new Uint8Array(SIZE * SIZE * 4 * LAYERS);
  readonly texture = new DataArrayTexture(this.pixels, SIZE, SIZE, LAYERS);
  private readonly layers = new Map<string, number>();

  constructor() {
    this.texture.needsUpdate = true;
  }

  /** Null for a name that is no known block, unless a guess will do. */
  facesOf(state: string, mayGuess: boolean): BlockFaces | null {
    const { far, models, guessed } = builtInLook.appearance(state);
    const quad = models[0]?.quads[0];
    if (!quad || (guessed && !mayGuess)) return null;
    return { top: this.layerOf(far?.top ?? quad), side: this.layerOf(far?.side ?? quad), isFlat: !far };
  }

  private layerOf({ texture, tint }: Surface): number {
    const key = `${texture.key} ${tint}`;
    const known = this.layers.get(key);
    if (known !== undefined || this.layers.size === LAYERS) return known ?? 0;
    const layer = this.layers.size;
    this.layers.set(key, layer);
    const colour = typeof tint === 'string' ? builtInLook.biome('minecraft:plains')[tint] : (tint ?? 0xffffff);
    const shares = [colour >> 16, (colour >> 8) & 255, colour & 255, 255];
    const step = texture.size / SIZE;
    for (let i = 0; i < SIZE * SIZE; i++) {
      const from = 4 * (Math.floor(Math.floor(i / SIZE) * step) * texture.size + Math.floor((i % SIZE) * step));
      const pixel = texture.pixels.subarray(from, from + 4);
      const isUntinted = texture.alpha === 'tint-mask' && pixel[3] < 128;
      const shown = texture.alpha === 'tint-mask' ? Uint8Array.of(...pixel.subarray(0, 3), 255) : pixel;
      this.pixels.set(
        isUntinted ? shown : shown.map((value, channel) => (value * shares[channel]) / 255),
        4 * (layer * SIZE * SIZE + i),
      );
    }
    this.texture.needsUpdate = true;
    return layer;
  }
}
