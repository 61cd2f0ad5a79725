import { EAST, FACE_NORMALS, NORTH, SOUTH, UP, WEST } from '../voxel/face';
import { FLIP_U, FLIP_V, GROUPS, OCTANTS, type SectionMesh, SHADER_LAYOUT, SHADER_SCALES } from './quad-format';

const { Z_SHIFT, Y_SHIFT, HEIGHT_SHIFT, WIDTH_SHIFT, COLUMN_BITS, Y_BITS, SHAPED_FACE, PAINT_SHIFT } = SHADER_LAYOUT;
const { TINT_SHIFT, MATERIAL_FLAGS_SHIFT, CORNER_BITS, CORNER_FACE_SHIFT, UV_BITS } = SHADER_LAYOUT;
const { SWAP_UV, SCATTERED, IS_WATER } = SHADER_LAYOUT;
const { Y_STEPS, CORNER_STEPS, CORNER_REACH, UV_STEPS } = SHADER_SCALES;

/** The water in a stair or slab lies just inside the block's own sides, or the two would flicker. */
const WATER_INSET = 0.004;
/** Keeps the edge of a shape from wrapping round to the far side of its texture. */
const UV_INSET = 0.0005;

const field = (word: number, shift: number, bits: number): number => (word >>> shift) & ((1 << bits) - 1);
const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** Expands a section's quads on the CPU, as terrain.vert does on the GPU. */
export class QuadReader {
  readonly count: number;
  /** Of the last quad read: four corners, anticlockwise, in blocks from the section's corner. */
  readonly positions = new Float64Array(12);
  readonly uvs = new Float64Array(8);
  private readonly words: Uint32Array;

  /** Rectangles are cut to `limits`: the least and greatest x, then z, in blocks from the section's corner. */
  constructor(
    section: SectionMesh,
    private readonly level: number,
    private readonly limits: readonly number[],
  ) {
    this.words = section.words;
    this.count = section.offsets[GROUPS * OCTANTS];
  }

  /** The quad's material, as a `word` of `SectionMesh.materials`. */
  materialOf(quad: number): number {
    return (this.count + (this.paintOf(quad) & 0xffff)) * 2;
  }

  flagsOf(material: number): number {
    return this.words[material] >>> MATERIAL_FLAGS_SHIFT;
  }

  /** As RGB 5-6-5. */
  tintOf(quad: number): number {
    return this.paintOf(quad) >>> TINT_SHIFT;
  }

  read(quad: number): void {
    const place = this.words[quad * 2];
    const surface = this.words[quad * 2 + 1];
    const flags = this.flagsOf(this.materialOf(quad));
    const isShaped = (surface & 7) >= SHAPED_FACE;
    const face = isShaped ? this.readShape(place, surface, flags) : this.readRectangle(place, surface, flags);
    if (!(flags & IS_WATER) || face === UP || this.level > 0) return;
    for (let i = 0; i < 12; i++) this.positions[i] -= FACE_NORMALS[face][i % 3] * WATER_INSET;
  }

  private paintOf(quad: number): number {
    return this.words[(this.count + (this.words[quad * 2 + 1] >>> PAINT_SHIFT)) * 2 + 1];
  }

  private readRectangle(place: number, surface: number, flags: number): number {
    const { positions, uvs, limits } = this;
    const scale = 1 << this.level;
    const yScale = Math.min(scale, 32) / Y_STEPS;
    const face = surface & 7;
    const width = field(surface, WIDTH_SHIFT, COLUMN_BITS) + 1;
    const height = field(place, HEIGHT_SHIFT, Y_BITS) + 1;
    const x0 = field(place, 0, COLUMN_BITS) + Number(face === EAST);
    const y0 = field(place, Y_SHIFT, Y_BITS) + Number(face === UP);
    const z0 = field(place, Z_SHIFT, COLUMN_BITS) + Number(face === SOUTH);
    const isReversed = face === UP || face === NORTH || face === EAST;
    for (let corner = 0; corner < 4; corner++) {
      const first = (corner ^ (corner >> 1)) & 1;
      const s = (isReversed ? corner >> 1 : first) * width;
      const t = (isReversed ? first : corner >> 1) * height;
      const x = clamp((face < WEST ? x0 + s : x0) * scale, limits[0], limits[1]);
      const y = (face < NORTH ? y0 : y0 + t) * yScale;
      const z = clamp((face < NORTH ? z0 + t : face < WEST ? z0 : z0 + s) * scale, limits[2], limits[3]);
      positions[corner * 3] = x;
      positions[corner * 3 + 1] = y;
      positions[corner * 3 + 2] = z;
      const u = face < WEST ? x : z;
      const v = face < NORTH ? z : y;
      uvs[corner * 2] = (flags & SWAP_UV ? v : u) * (flags & FLIP_U ? -1 : 1);
      uvs[corner * 2 + 1] = (flags & SWAP_UV ? u : v) * (flags & FLIP_V ? -1 : 1);
    }
    return face;
  }

  private readShape(place: number, surface: number, flags: number): number {
    const { positions, uvs, words } = this;
    const high = field(surface, WIDTH_SHIFT, COLUMN_BITS) | ((surface & 1) << COLUMN_BITS);
    const first = (this.count + (field(place, HEIGHT_SHIFT, Y_BITS) | (high << Y_BITS))) * 2;
    let x = field(place, 0, COLUMN_BITS) - CORNER_REACH;
    const y = field(place, Y_SHIFT, Y_BITS) / Y_STEPS - CORNER_REACH;
    let z = field(place, Z_SHIFT, COLUMN_BITS) - CORNER_REACH;
    if (flags & SCATTERED) {
      const mixed = Math.imul(field(place, 0, 2 * COLUMN_BITS) + 1, 0x9e3779b1);
      const seed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
      x += (field(seed, 28, 4) / 15 - 0.5) / 2;
      z += (field(seed, 24, 4) / 15 - 0.5) / 2;
    }
    for (let corner = 0; corner < 4; corner++) {
      const xy = words[first + corner * 2];
      const zuv = words[first + corner * 2 + 1];
      positions[corner * 3] = x + field(xy, 0, CORNER_BITS) / CORNER_STEPS;
      positions[corner * 3 + 1] = y + field(xy, CORNER_BITS, CORNER_BITS) / CORNER_STEPS;
      positions[corner * 3 + 2] = z + field(zuv, 0, CORNER_BITS) / CORNER_STEPS;
      uvs[corner * 2] = clamp(field(zuv, CORNER_BITS, UV_BITS) / UV_STEPS, UV_INSET, 1 - UV_INSET);
      uvs[corner * 2 + 1] = clamp(field(zuv, CORNER_BITS + UV_BITS, UV_BITS) / UV_STEPS, UV_INSET, 1 - UV_INSET);
    }
    return field(words[first], CORNER_FACE_SHIFT, 3);
  }
}
