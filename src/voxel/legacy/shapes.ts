import {
  blockIndex,
  type ChunkSection,
  type Column,
  PlainIndices,
  SECTION_BLOCKS,
  stateAt,
  unpackRaw,
} from '../column';
import { type Near, type Rule, SHAPE_RULES, type ShapeRules } from './shape-rules';
import { traitsOf } from './traits';

/** In world coordinates. */
export type BlockEdit = [x: number, y: number, z: number, state: number];

/**
 * The changes that give a column the shapes that depend on neighbours: fences, stairs, doors and
 * the like. `outside` is asked for blocks just beyond the column's sides, the same ones whatever it answers.
 */
export function findShapes(
  column: Column,
  outside: (x: number, y: number, z: number) => number,
  shapeRules: ShapeRules = SHAPE_RULES,
): BlockEdit[] {
  const edits: BlockEdit[] = [];
  const kinds = column.sections.map(({ palette }) => (palette as number[]).map((state) => traitsOf(state).kind));
  let x = 0;
  let y = 0;
  let z = 0;
  const near: Near = (dx, dy, dz) => {
    const isInside = (x + dx) >> 4 === column.x && (z + dz) >> 4 === column.z;
    return traitsOf(isInside ? stateAt(column, x + dx, y + dy, z + dz) : outside(x + dx, y + dy, z + dz));
  };
  column.sections.forEach((section, index) => {
    const { palette } = section;
    // Grass is everywhere, and changes only under snow.
    const hasSnow = kinds[index].includes('snow') || kinds[index + 1]?.includes('snow');
    const rules = kinds[index].map((kind) => (kind && (kind !== 'soil' || hasSnow) ? shapeRules[kind] : undefined));
    if (!rules.some(Boolean)) return;
    const entries = plainIndicesOf(section);
    const isShaped = Uint8Array.from(rules, (rule) => (rule ? 1 : 0));
    for (let i = nextMarked(entries, isShaped, 0); i < SECTION_BLOCKS; i = nextMarked(entries, isShaped, i + 1)) {
      const entry = entries[i];
      const rule = rules[entry] as Rule;
      x = column.x * 16 + (i & 15);
      y = (column.minSection + index) * 16 + (i >> 8);
      z = column.z * 16 + ((i >> 4) & 15);
      const state = rule(traitsOf(palette[entry]), near);
      if (state !== palette[entry]) edits.push([x, y, z, state]);
    }
  });
  return edits;
}

function nextMarked(entries: Uint8Array | Uint16Array, marks: Uint8Array, from: number): number {
  let i = from;
  while (i < entries.length && marks[entries[i]] === 0) i++;
  return i;
}

/** Unpacks the section's indices for good, if they are not so already. */
export function plainIndicesOf(section: ChunkSection): PlainIndices['values'] {
  if (section.blocks instanceof PlainIndices) return section.blocks.values;
  const values = new Uint16Array(SECTION_BLOCKS);
  if (section.blocks) unpackRaw(section.blocks, values);
  section.blocks = new PlainIndices(values);
  return values;
}

/** The palettes of the sections that it changes must be arrays of the column's own. */
export function applyEdits(column: Column, edits: BlockEdit[]): void {
  for (const [x, y, z, state] of edits) {
    const section = column.sections[(y >> 4) - column.minSection];
    const palette = section.palette as number[];
    const entry = palette.indexOf(state);
    plainIndicesOf(section)[blockIndex(x, y, z)] = entry < 0 ? palette.push(state) - 1 : entry;
  }
}
