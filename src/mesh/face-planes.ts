import { NORTH, WEST } from '../voxel/face';
import { HEIGHT_SHIFT, packPlace, TRANSLUCENT_GROUP, WIDTH_SHIFT, Y_SHIFT, Y_STEPS } from './quad-format';
import type { SectionWriter } from './section-writer';

const SLICES = 32;
/** Marks a waiting face as translucent, in the one bit of a quad's first word that is unused. */
export const TRANSLUCENT_MARK = 1 << 31;

/** Whole voxel faces waiting to be merged: for each direction, 32 slices of 32 rows, with a bit for each face. */
export class FacePlanes {
  private readonly rows = new Int32Array(6 * SLICES * 32);
  /** Four words a face: the face put before it in its slice, its spot, and its quad's two. Nothing is at 0. */
  private readonly faces = new Int32Array((6 * SLICES * 32 * 32 + 1) * 4);
  private end = 0;
  private readonly lastOfSlice = new Int32Array(6 * SLICES);
  /** One slice at a time is laid out here, which keeps the merging within the processor's cache. */
  private readonly words = new Int32Array(32 * 32 * 2);

  constructor(private readonly writer: SectionWriter) {}

  /**
   * `s` and `t` are the face's coordinates in its slice. `place` holds the flags, and for a top or bottom its Y.
   * If that spot is taken, as by the water over a slab, the face is written on its own.
   */
  put(face: number, slice: number, s: number, t: number, place: number, surface: number, byOctant: boolean): void {
    const row = (face * SLICES + slice) * 32 + t;
    if (this.rows[row] & (1 << s)) {
      this.write(face, slice, s, t, 1, place, surface, byOctant);
      return;
    }
    this.rows[row] |= 1 << s;
    const { faces } = this;
    const at = this.end + 4;
    faces[at] = this.lastOfSlice[row >> 5];
    faces[at + 1] = t * 32 + s;
    faces[at + 2] = place;
    faces[at + 3] = surface;
    this.end = this.lastOfSlice[row >> 5] = at;
  }

  /**
   * Merges equal faces into rectangles and writes them. With `byOctant` none crosses the middle of the section.
   * Slices go from back to front, which is the right order for translucent faces that can be seen.
   */
  flush(byOctant: boolean, mergeTranslucent: boolean): void {
    for (let face = 0; face < 6; face++) {
      for (let i = 0; i < SLICES; i++) {
        const slice = face & 1 ? i : SLICES - 1 - i;
        this.mergeSlice(face, slice, byOctant, mergeTranslucent);
      }
    }
    this.lastOfSlice.fill(0);
    this.end = 0;
  }

  /** Returns a bit for each row that has a face. */
  private layOut(slice: number): number {
    const { faces, words } = this;
    let usedRows = 0;
    for (let at = this.lastOfSlice[slice]; at !== 0; at = faces[at]) {
      const spot = faces[at + 1];
      words[spot * 2] = faces[at + 2];
      words[spot * 2 + 1] = faces[at + 3];
      usedRows |= 1 << (spot >> 5);
    }
    return usedRows;
  }

  private mergeSlice(face: number, slice: number, byOctant: boolean, mergeTranslucent: boolean): void {
    const { rows, words } = this;
    const firstRow = (face * SLICES + slice) * 32;
    const limit = byOctant ? 15 : 31;
    for (let used = this.layOut(face * SLICES + slice); used !== 0; used &= used - 1) {
      const t = 31 - Math.clz32(used & -used);
      const row = firstRow + t;
      while (rows[row] !== 0) {
        const s = 31 - Math.clz32(rows[row] & -rows[row]);
        const at = (t * 32 + s) * 2;
        const place = words[at];
        const surface = words[at + 1];
        const reach = place < 0 && !mergeTranslucent ? 0 : limit;
        let width = 1;
        while ((s + width) & reach && rows[row] & (1 << (s + width)) && this.match(at + width * 2, 1, place, surface)) {
          width++;
        }
        const mask = (-1 >>> (32 - width)) << s;
        let height = 1;
        rows[row] &= ~mask;
        while (
          (t + height) & reach &&
          (rows[row + height] & mask) === mask &&
          this.match(at + height * 64, width, place, surface)
        ) {
          rows[row + height++] &= ~mask;
        }
        this.write(face, slice, s, t, height, place, surface | ((width - 1) << WIDTH_SHIFT), byOctant);
      }
    }
  }

  private match(at: number, count: number, place: number, surface: number): boolean {
    const { words } = this;
    for (let i = at; i < at + count * 2; i += 2) if (words[i] !== place || words[i + 1] !== surface) return false;
    return true;
  }

  private write(
    face: number,
    slice: number,
    s: number,
    t: number,
    height: number,
    place: number,
    surface: number,
    byOctant: boolean,
  ): void {
    const isSide = face >= NORTH;
    const x = face >= WEST ? slice : s;
    const z = face >= WEST ? s : isSide ? slice : t;
    const size = (isSide ? height * Y_STEPS : height) - 1;
    const word = (place & ~TRANSLUCENT_MARK) | packPlace(x, isSide ? t * Y_STEPS : 0, z) | (size << HEIGHT_SHIFT);
    const octant = byOctant ? (x >> 4) | ((z >> 4) << 1) | (((word >> (Y_SHIFT + 9)) & 1) << 2) : 0;
    this.writer.add(place < 0 ? TRANSLUCENT_GROUP : face, octant, word, surface);
  }
}
