import type { Texture } from '../blocks/look';
import type { Material, Shape } from './materials';
import {
  ALPHA_MODE,
  CUT_OUT_GROUP,
  CUTOUT,
  GROUPS,
  MATERIAL_FLAGS_SHIFT,
  MAX_TABLE_TEXELS,
  OCTANTS,
  PAINT_SHIFT,
  type SectionMesh,
  TINT_SHIFT,
  WIDTH_SHIFT,
} from './quad-format';

/** Enough for most sections, and few enough to stay in the processor's cache. */
const FIRST_SLOTS = 4096;
/** Past this, new paints lose their smooth light, which leaves room for every material and shape. */
const CROWDED = MAX_TABLE_TEXELS * 0.75;

/** Gathers one section's quads and table. Its buffers are reused from section to section. */
export class SectionWriter {
  /** Every texture used so far, by key. */
  readonly textures = new Map<string, Texture>();
  private quads = new Int32Array(1 << 16);
  private buckets = new Uint8Array(1 << 15);
  private count = 0;
  private readonly table = new Int32Array(MAX_TABLE_TEXELS * 2);
  private tableTexels = 0;
  /** An open-addressed hash of the paints' offsets. None is 0, because a paint comes after its material. */
  private readonly slots = new Uint16Array(MAX_TABLE_TEXELS * 2);
  private usedSlots = FIRST_SLOTS;
  private lastPaint = 0;
  private materials: Material[] = [];
  private section = 1;

  /** Returns the quad's index. If its material is cut out, it goes to the cut-out twin of `group`. */
  add(group: number, octant: number, place: number, surface: number): number {
    if (this.count === this.buckets.length) this.grow();
    this.quads[this.count * 2] = place;
    this.quads[this.count * 2 + 1] = surface;
    this.buckets[this.count] =
      (group < CUT_OUT_GROUP && this.isCutOut(surface) ? CUT_OUT_GROUP + group : group) * OCTANTS + octant;
    return this.count++;
  }

  /** Widens a quad by one voxel if it is the same as this one, apart from the place bits in `ignored`. */
  widen(quad: number, place: number, surface: number, ignored: number): boolean {
    const { quads } = this;
    if ((quads[quad * 2] ^ place) & ~ignored || (quads[quad * 2 + 1] ^ surface) & ~(31 << WIDTH_SHIFT)) return false;
    quads[quad * 2 + 1] += 1 << WIDTH_SHIFT;
    return true;
  }

  paint(material: Material, tint: number, cornerLight: number): number {
    if (this.tableTexels > MAX_TABLE_TEXELS - 8) return this.lastPaint;
    if (material.section !== this.section) this.addMaterial(material);
    const light = this.tableTexels > CROWDED ? Math.imul(cornerLight & 0xcc, 0x01010101) : cornerLight;
    const look = material.offset | (tint << TINT_SHIFT);
    const slot = this.slotOf(light, look);
    if (this.slots[slot] !== 0) return this.slots[slot];
    this.lastPaint = this.slots[slot] = this.append(light, look);
    if (this.tableTexels * 2 > this.usedSlots) this.growSlots();
    return this.lastPaint;
  }

  /** The offset of its corners, or -1 if the table is full. */
  shape(shape: Shape): number {
    if (shape.section === this.section) return shape.offset;
    if (this.tableTexels > MAX_TABLE_TEXELS - 8) return -1;
    shape.section = this.section;
    shape.offset = this.tableTexels;
    this.table.set(shape.words, this.tableTexels * 2);
    this.tableTexels += 4;
    return shape.offset;
  }

  finish({
    y,
    hash,
    bottom,
    top,
    needsSorting,
  }: Pick<SectionMesh, 'y' | 'hash' | 'bottom' | 'top' | 'needsSorting'>): SectionMesh {
    const { count, buckets, quads } = this;
    const offsets = new Uint32Array(GROUPS * OCTANTS + 1);
    for (let i = 0; i < count; i++) offsets[buckets[i] + 1]++;
    for (let i = 1; i < offsets.length; i++) offsets[i] += offsets[i - 1];
    const next = offsets.slice();
    const words = new Uint32Array((count + this.tableTexels) * 2);
    for (let i = 0; i < count; i++) {
      const to = next[buckets[i]]++ * 2;
      words[to] = quads[i * 2];
      words[to + 1] = quads[i * 2 + 1];
    }
    words.set(this.table.subarray(0, this.tableTexels * 2), count * 2);
    const materials = this.materials.map(({ offset, texture }) => ({
      word: (count + offset) * 2,
      texture: texture.key,
    }));
    this.reset();
    return { y, hash, bottom, top, needsSorting, words, offsets, materials };
  }

  reset(): void {
    this.count = 0;
    this.tableTexels = 0;
    this.slots.fill(0, 0, this.usedSlots);
    this.usedSlots = FIRST_SLOTS;
    this.materials = [];
    this.section++;
  }

  private isCutOut(surface: number): boolean {
    const material = this.table[(surface >>> PAINT_SHIFT) * 2 + 1] & 0xffff;
    return ((this.table[material * 2] >> MATERIAL_FLAGS_SHIFT) & ALPHA_MODE) === CUTOUT;
  }

  private addMaterial(material: Material): void {
    material.section = this.section;
    material.offset = this.append(material.flags << MATERIAL_FLAGS_SHIFT, material.customId);
    this.materials.push(material);
    this.textures.set(material.texture.key, material.texture);
  }

  /** The slot that holds this paint, or the free one where it belongs. */
  private slotOf(light: number, look: number): number {
    const { slots, table } = this;
    const mask = this.usedSlots - 1;
    let slot = (Math.imul(light ^ Math.imul(look, 0x85ebca6b), 0x9e3779b1) >>> 15) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (table[slots[slot] * 2] === light && table[slots[slot] * 2 + 1] === look) break;
    }
    return slot;
  }

  private growSlots(): void {
    const { slots, table } = this;
    const paints = slots.slice(0, this.usedSlots).filter((offset) => offset !== 0);
    slots.fill(0, 0, this.usedSlots);
    this.usedSlots *= 2;
    for (const offset of paints) slots[this.slotOf(table[offset * 2], table[offset * 2 + 1])] = offset;
  }

  private append(first: number, second: number): number {
    this.table[this.tableTexels * 2] = first;
    this.table[this.tableTexels * 2 + 1] = second;
    return this.tableTexels++;
  }

  private grow(): void {
    const { quads, buckets } = this;
    this.quads = new Int32Array(quads.length * 2);
    this.quads.set(quads);
    this.buckets = new Uint8Array(buckets.length * 2);
    this.buckets.set(buckets);
  }
}
