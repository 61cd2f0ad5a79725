import type { Tile } from '../voxel/tile';
import type { Bounds } from '../world/world';
import { cellSize, sizeOf } from './request';
import { BORDER_CELLS, CELL_LAYER, CELL_ROW, type SolidCells, TILE_CELLS } from './solid-cells';

export const TRIANGLE_BYTES = 50;
const HEADER_BYTES = 80;
const BUFFER_TRIANGLES = 4096;
/** By axis. */
const STRIDES = [1, CELL_LAYER, CELL_ROW];
/** In cells: how far an edge is bent away from a cell that it only touches. */
const NOTCH = 1 / 64;
/** The cosines of the four sides' directions. */
const RIM_STEPS = [1, 0, -1, 0];

/** A binary STL of the triangles that `StlSurface` wrote. */
export function stlFile(parts: readonly Uint8Array<ArrayBuffer>[]): Blob {
  const header = new Uint8Array(HEADER_BYTES + 4);
  header.set(new TextEncoder().encode('Lodescope. One unit is a block, and Z is up.'));
  const bytes = parts.reduce((sum, part) => sum + part.length, 0);
  new DataView(header.buffer).setUint32(HEADER_BYTES, bytes / TRIANGLE_BYTES, true);
  return new Blob([header, ...parts], { type: 'model/stl' });
}

/**
 * The surface of one tile's solid cells. With that of the other tiles, each of its edges belongs to exactly two
 * triangles. So a merged rectangle keeps a vertex at every cell along its rim, and where two cells touch only along an
 * edge, each bends the middle of that edge inwards.
 */
export class StlSurface {
  private readonly cells: Uint8Array;
  /** For each cell, a bit (axis * 2, plus 1 on the high side) for each open face that is not written yet. */
  private readonly open: Uint8Array;
  /** The position of the first cell, in cells. */
  private readonly corner: number[];
  private readonly cellSize: number;
  private readonly boxSize: number[];
  private readonly buffers: ArrayBuffer[] = [];
  private view = new DataView(new ArrayBuffer(0));
  private used = 0;
  // The rectangle in hand: its first cell, and the points of its rim and then its middle.
  private readonly start = [0, 0, 0];
  private readonly points: Float64Array;
  private pointCount = 0;

  constructor(
    solid: SolidCells,
    tile: Tile,
    private readonly box: Bounds,
  ) {
    const { cells, bottom } = solid.stacked();
    this.cells = cells;
    this.open = new Uint8Array(cells.length);
    this.corner = [tile.x * TILE_CELLS - BORDER_CELLS, bottom, tile.z * TILE_CELLS - BORDER_CELLS];
    this.cellSize = cellSize('stl', tile.level);
    this.boxSize = sizeOf(box);
    const longestRim = 2 * (TILE_CELLS + Math.max(TILE_CELLS, cells.length / CELL_LAYER));
    this.points = new Float64Array((longestRim * 2 + 1) * 3);
  }

  /** Records of a binary STL. */
  triangles(): Uint8Array<ArrayBuffer>[] {
    const { open, buffers } = this;
    this.findOpenFaces();
    const words = new Int32Array(open.buffer);
    for (let word = 0; word < words.length; word++) {
      for (let at = word * 4; words[word] !== 0; at++) {
        while (open[at] !== 0) this.addRectangle(at, 31 - Math.clz32(open[at]));
      }
    }
    return buffers.map((buffer, i) => new Uint8Array(i < buffers.length - 1 ? buffer : buffer.slice(0, this.used)));
  }

  /** Four cells at a time, a byte each. */
  private findOpenFaces(): void {
    const cells = new Int32Array(this.cells.buffer);
    const open = new Int32Array(this.open.buffer);
    const [row, layer] = [CELL_ROW >> 2, CELL_LAYER >> 2];
    for (let floor = layer; floor < cells.length - layer; floor += layer) {
      for (let z = BORDER_CELLS; z < BORDER_CELLS + TILE_CELLS; z++) {
        const first = floor + z * row + (BORDER_CELLS >> 2);
        for (let at = first; at < first + (TILE_CELLS >> 2); at++) {
          const own = cells[at];
          const alongX = (own << 8) | (cells[at - 1] >>> 24) | (((own >>> 8) | (cells[at + 1] << 24)) << 1);
          const alongY = cells[at - layer] | (cells[at + layer] << 1);
          const alongZ = cells[at - row] | (cells[at + row] << 1);
          open[at] = Math.imul(own, 63) & ~(alongX | (alongY << 2) | (alongZ << 4));
        }
      }
    }
  }

  /** Takes the largest rectangle of open faces that starts at a cell. */
  private addRectangle(first: number, face: number): void {
    const { open } = this;
    const bit = 1 << face;
    const alongU = STRIDES[((face >> 1) + 1) % 3];
    const alongV = STRIDES[((face >> 1) + 2) % 3];
    let width = 1;
    let height = 1;
    while (open[first + width * alongU] & bit) width++;
    const isRowOpen = (row: number): boolean => {
      for (let u = 0; u < width; u++) if (!(open[first + row * alongV + u * alongU] & bit)) return false;
      return true;
    };
    while (isRowOpen(height)) height++;
    for (let v = 0; v < height; v++) for (let u = 0; u < width; u++) open[first + v * alongV + u * alongU] ^= bit;
    this.addFan(first, face, width, height);
  }

  private addFan(first: number, face: number, width: number, height: number): void {
    const axis = face >> 1;
    const alongU = STRIDES[(axis + 1) % 3];
    const alongV = STRIDES[(axis + 2) % 3];
    const front = face & 1 ? STRIDES[axis] : -STRIDES[axis];
    this.start[0] = first % CELL_ROW;
    this.start[1] = Math.floor(first / CELL_LAYER);
    this.start[2] = Math.floor(first / CELL_ROW) % CELL_ROW;
    this.pointCount = 0;
    // Anticlockwise round the rim, a cell at a time. Outwards is to the right of each step.
    for (let side = 0, u = 0, v = 0, cell = first; side < 4; side++) {
      const stepU = RIM_STEPS[side];
      const stepV = RIM_STEPS[(side + 3) & 3];
      const outwards = stepV * alongU - stepU * alongV;
      for (let left = side & 1 ? height : width; left > 0; left--, u += stepU, v += stepV) {
        this.addPoint(face, u, v, 0);
        if (!this.cells[cell + outwards] && this.cells[cell + outwards + front]) {
          this.addPoint(face, u + stepU / 2 - stepV * NOTCH, v + stepV / 2 + stepU * NOTCH, NOTCH);
        }
        if (left > 1) cell += stepU * alongU + stepV * alongV;
      }
    }
    const rim = this.pointCount;
    const isPlain = rim === 4;
    if (!isPlain) this.addPoint(face, width / 2, height / 2, 0);
    // A single face fans out from a corner, and any other from its middle.
    const hub = isPlain ? 0 : rim;
    for (let i = isPlain ? 1 : 0; i < (isPlain ? 3 : rim); i++) {
      if (face & 1) this.write(hub, i, (i + 1) % rim);
      else this.write(hub, (i + 1) % rim, i);
    }
  }

  /** Printers have Z up, so north becomes +Y. */
  private addPoint(face: number, u: number, v: number, depth: number): void {
    const axis = face >> 1;
    const across = face & 1 ? 1 - depth : depth;
    const at = this.pointCount++ * 3;
    this.points[at] = this.place(0, axis === 0 ? across : axis === 1 ? v : u);
    this.points[at + 1] = this.boxSize[2] - this.place(2, axis === 2 ? across : axis === 0 ? v : u);
    this.points[at + 2] = this.place(1, axis === 1 ? across : axis === 2 ? v : u);
  }

  /** From cells after the rectangle's first, to blocks from the box's corner. A large cell at the edge is squeezed in. */
  private place(axis: number, cells: number): number {
    const whole = Math.floor(cells);
    const blocks = (this.corner[axis] + this.start[axis] + whole) * this.cellSize - this.box.min[axis];
    const low = Math.max(0, Math.min(this.boxSize[axis], blocks));
    return low + (cells - whole) * (Math.min(this.boxSize[axis], blocks + this.cellSize) - low);
  }

  private write(a: number, b: number, c: number): void {
    if (this.used === this.view.byteLength) {
      this.view = new DataView(new ArrayBuffer(BUFFER_TRIANGLES * TRIANGLE_BYTES));
      this.buffers.push(this.view.buffer);
      this.used = 0;
    }
    const { points, view, used } = this;
    const x = crossPart(points, a * 3, b * 3, c * 3, 1, 2);
    const y = crossPart(points, a * 3, b * 3, c * 3, 2, 0);
    const z = crossPart(points, a * 3, b * 3, c * 3, 0, 1);
    const length = Math.sqrt(x * x + y * y + z * z);
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(used + axis * 4, (axis === 0 ? x : axis === 1 ? y : z) / length, true);
      view.setFloat32(used + 12 + axis * 4, points[a * 3 + axis], true);
      view.setFloat32(used + 24 + axis * 4, points[b * 3 + axis], true);
      view.setFloat32(used + 36 + axis * 4, points[c * 3 + axis], true);
    }
    this.used += TRIANGLE_BYTES;
  }
}

/** One component of (b − a) × (c − a), from those along the other two axes. */
function crossPart(p: Float64Array, a: number, b: number, c: number, i: number, j: number): number {
  return (p[b + i] - p[a + i]) * (p[c + j] - p[a + j]) - (p[b + j] - p[a + j]) * (p[c + i] - p[a + i]);
}
