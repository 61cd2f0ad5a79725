/*
 * Where block textures go. Those of 16 pixels or less take a layer each of the small array. Larger ones share the
 * 128-pixel layers, or pages, of the large array with others of their own size. So no texture costs more than itself.
 *
 * An id is a size class (0 for 16 pixels, to 3 for 128) over a slot, which counts textures of that size through the array.
 */

const SMALL_BITS = 4;
const LARGEST_CLASS = 3;
const SIZE_CLASS_SHIFT = 14;

export const TEXTURE_ID_LAYOUT = { SMALL_BITS, LARGEST_CLASS, SIZE_CLASS_SHIFT };
export const SMALL_SIZE = 1 << SMALL_BITS;
export const PAGE_SIZE = SMALL_SIZE << LARGEST_CLASS;

export interface Slot {
  id: number;
  size: number;
  layer: number;
  /** In pixels. */
  x: number;
  y: number;
}

export class TextureSlots {
  private smallLayers = 0;
  private pages = 0;
  /** By size class, the next slot. At the start of a page it means that a new page is needed. */
  private readonly next = [0, 0, 0, 0];

  constructor(private readonly maxLayers: number) {}

  /** A slot of this size, or a smaller one when `maxPages` are full. Null when the small array is full too. */
  take(size: number, maxPages: number): Slot | null {
    for (let sizeClass = Math.log2(size) - SMALL_BITS; sizeClass > 0; sizeClass--) {
      const slot = this.takeLarge(sizeClass, Math.min(maxPages, this.maxLayers));
      if (slot) return slot;
    }
    if (this.smallLayers === this.maxLayers) return null;
    const layer = this.smallLayers++;
    return { id: layer, size: SMALL_SIZE, layer, x: 0, y: 0 };
  }

  private takeLarge(sizeClass: number, maxPages: number): Slot | null {
    const size = SMALL_SIZE << sizeClass;
    const across = PAGE_SIZE / size;
    const perPage = across * across;
    if (this.next[sizeClass] % perPage === 0) {
      if (this.pages >= Math.min(maxPages, 2 ** SIZE_CLASS_SHIFT / perPage)) return null;
      this.next[sizeClass] = this.pages++ * perPage;
    }
    const slot = this.next[sizeClass]++;
    const [x, y] = [slot % across, Math.floor(slot / across) % across].map((cell) => cell * size);
    return { id: (sizeClass << SIZE_CLASS_SHIFT) | slot, size, layer: Math.floor(slot / perPage), x, y };
  }
}
