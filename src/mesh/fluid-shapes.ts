import { type BlockTable, FAR_SOLID, HAS_MODEL, LAVA, WATER } from '../blocks/block-table';
import { VOID, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { DOWN, UP } from '../voxel/face';
import type { Shape } from './materials';
import { packCorners, Y_STEPS } from './quad-format';

/** Eight ninths of a block, to the nearest step. */
export const SOURCE_HEIGHT = 28;

/** The corners (x + 2z) of each face's upper edge, or of the top, anticlockwise from outside. */
const EDGES: readonly (readonly number[])[] = [[], [0, 2, 3, 1], [1, 0], [2, 3], [0, 2], [3, 1]];

/** The sloping surfaces of water and lava. Heights are in 32nds of a block. */
export class FluidShapes {
  /** The last `measure`, by corner. */
  readonly heights = new Int32Array(4);
  private readonly shapes = new Map<number, Shape>();

  constructor(private readonly table: BlockTable) {}

  /** Each corner is the mean of the four cells round it. Returns whether the surface is level. */
  measure(states: Uint16Array, at: number): boolean {
    const kind = this.table.flags[states[at]] & (WATER | LAVA);
    const { heights } = this;
    if (this.table.flags[states[at + Y_STEP]] & kind) {
      heights[0] = heights[1] = heights[2] = heights[3] = Y_STEPS;
      return true;
    }
    if (this.isCalm(states, at, kind)) {
      heights[0] = heights[1] = heights[2] = heights[3] = SOURCE_HEIGHT;
      return true;
    }
    for (let corner = 0; corner < 4; corner++) {
      heights[corner] = this.cornerHeight(states, at - (corner & 1 ? 0 : 1) - (corner & 2 ? 0 : Z_STEP), kind);
    }
    return heights[0] === heights[1] && heights[0] === heights[2] && heights[0] === heights[3];
  }

  /** One face of the fluid last measured. */
  shape(face: number): Shape {
    const key = EDGES[face].reduce((packed, corner) => packed * 64 + this.heights[corner], 0) * 8 + face;
    const shape = this.shapes.get(key) ?? { words: this.corners(face), section: -1, offset: 0 };
    this.shapes.set(key, shape);
    return shape;
  }

  /** As most of a sea is: sources all round, with nothing of their kind on top. */
  private isCalm(states: Uint16Array, middle: number, kind: number): boolean {
    const { flags, fluidLevels } = this.table;
    const source = states[middle];
    for (let row = middle - Z_STEP; row <= middle + Z_STEP; row += Z_STEP) {
      if (states[row - 1] !== source || states[row] !== source || states[row + 1] !== source) return false;
      const above = row + Y_STEP;
      if ((flags[states[above - 1]] | flags[states[above]] | flags[states[above + 1]]) & kind) return false;
    }
    return fluidLevels[source] === 0;
  }

  private cornerHeight(states: Uint16Array, first: number, kind: number): number {
    const { flags, fluidLevels } = this.table;
    let sum = 0;
    let weights = 0;
    for (let i = 0; i < 4; i++) {
      const at = first + (i & 1) + (i >> 1) * Z_STEP;
      const state = states[at];
      if (flags[state] & kind) {
        if (flags[states[at + Y_STEP]] & kind) return Y_STEPS;
        const level = fluidLevels[state];
        const isFull = level === 0 || level >= 8;
        sum += isFull ? SOURCE_HEIGHT * 10 : (SOURCE_HEIGHT * (8 - level)) / 8;
        weights += isFull ? 10 : 1;
      } else if (state !== VOID && (flags[state] & (HAS_MODEL | FAR_SOLID)) !== (HAS_MODEL | FAR_SOLID)) {
        weights++;
      }
    }
    return Math.max(1, Math.round(sum / weights));
  }

  private corners(face: number): Uint32Array {
    const top = (corner: number): number[] => [corner & 1, this.heights[corner] / Y_STEPS, corner >> 1];
    if (face === DOWN) return packCorners([0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1], [0, 0, 1, 0, 1, 1, 0, 1], face, true);
    if (face === UP) return packCorners(EDGES[UP].flatMap(top), [0, 0, 0, 1, 1, 1, 1, 0], face, true);
    const [left, right] = EDGES[face].map(top);
    const positions = [...left, left[0], 0, left[2], right[0], 0, right[2], ...right];
    return packCorners(positions, [0, 1 - left[1], 0, 1, 1, 1, 1, 1 - right[1]], face, true);
  }
}
