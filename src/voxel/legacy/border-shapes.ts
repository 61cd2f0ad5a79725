import { type ChunkPos, type Column, type Light, stateAt } from '../column';
import { AIR } from '../names';
import type { applyEdits, findShapes } from './shapes';

/** Columns wait in groups, so that their neighbours are fetched in a few large reads. */
const GROUP = 64;

type ReadColumns = (chunks: ChunkPos[], visit: (column: Column) => void) => Promise<void>;

/** Passed in, because the rules load on first use. */
export interface Shaper {
  findShapes: typeof findShapes;
  applyEdits: typeof applyEdits;
}

interface Neighbour {
  position: ChunkPos;
  blocks: [x: number, y: number, z: number][];
}

/**
 * Shapes the fences, stairs and the like of columns that do not store them, and hands them on. One with such a block at its
 * edge waits for the blocks beside it, so the result is the same whichever chunks are read together.
 */
export class BorderShapes {
  private waiting: Column[] = [];
  private wanted = new Map<string, Neighbour>();

  constructor(
    private readonly visit: (column: Column) => void,
    private readonly readColumns: ReadColumns,
    private readonly shaper: () => Shaper,
  ) {}

  add(column: Column): Promise<void> | undefined {
    const { findShapes, applyEdits } = this.shaper();
    let mustWait = false;
    const edits = findShapes(column, (x, y, z) => {
      mustWait = true;
      this.want(x, y, z);
      return AIR;
    });
    if (mustWait) {
      keepLight(column);
      return this.waiting.push(column) >= GROUP ? this.finish() : undefined;
    }
    applyEdits(column, edits);
    this.visit(column);
  }

  async finish(): Promise<void> {
    const { waiting, wanted } = this;
    if (waiting.length === 0) return;
    this.waiting = [];
    this.wanted = new Map();
    const found = new Map<string, number>();
    const take = (column: Column): void => {
      const key = `${column.x},${column.z}`;
      for (const [x, y, z] of wanted.get(key)?.blocks ?? []) found.set(`${x},${y},${z}`, stateAt(column, x, y, z));
      wanted.delete(key);
    };
    waiting.forEach(take);
    await this.readColumns(
      Array.from(wanted.values(), ({ position }) => position),
      take,
    );
    const { findShapes, applyEdits } = this.shaper();
    for (const column of waiting) {
      applyEdits(
        column,
        findShapes(column, (x, y, z) => found.get(`${x},${y},${z}`) ?? AIR),
      );
      this.visit(column);
    }
  }

  private want(x: number, y: number, z: number): void {
    const position: ChunkPos = [x >> 4, z >> 4];
    const key = String(position);
    if (!this.wanted.has(key)) this.wanted.set(key, { position, blocks: [] });
    this.wanted.get(key)?.blocks.push([x, y, z]);
  }
}

/** Light is all that a numeric column borrows from the chunk's bytes. */
function keepLight(column: Column): void {
  const copy = (light: Light): Light => (typeof light === 'number' ? light : new Uint8Array(light));
  for (const section of column.sections) {
    section.skyLight = copy(section.skyLight);
    section.blockLight = copy(section.blockLight);
  }
}
