import { ByteCache } from '../../../nbt/byte-cache';
import { COMPOUND, type NbtCursor, STRING } from '../../../nbt/cursor';
import { isCompound, type Plain, stringAt, toPlain, valueAt } from '../../../nbt/plain';
import { readTag } from '../../../nbt/tree';
import { type Indices, SECTION_BLOCKS } from '../../../voxel/column';
import { biomes, DEFAULT_BIOME, states } from '../../../voxel/names';
import { packedIndices, packedLongs } from '../../../voxel/packed';
import { formatState, parseState, withNamespace } from '../../../voxel/state';
import type { Warn } from '../region/region';
import { onDemand } from './on-demand';

/** Twice a section's blocks, as editors leave unused entries behind. */
const MAX_PALETTE = 2 * SECTION_BLOCKS;
const MAX_ENTRY_BYTES = 4096;

const defaultStates = onDemand(() => import('../../../voxel/default-states'));

export interface PaletteKind {
  cache: ByteCache;
  /** Undefined for an entry without a name. */
  idOf(entry: Plain): number | undefined;
  /** What such an entry is shown as, and the warning that says so. */
  unnamed: [id: () => number, warning: string];
}

export const BLOCK_PALETTE: PaletteKind = {
  cache: new ByteCache(),
  idOf(entry) {
    const text = stateText(entry);
    return text === undefined ? undefined : states.id(text);
  },
  unnamed: [() => states.id('legacy:unnamed'), 'Some blocks have no name. They are shown as legacy:unnamed.'],
};

export const BIOME_PALETTE: PaletteKind = {
  cache: new ByteCache(),
  idOf: (entry) => (typeof entry === 'string' ? biomes.id(withNamespace(entry)) : undefined),
  unnamed: [() => DEFAULT_BIOME, 'Some biomes have no name. They are shown as plains.'],
};

/** Reads the list at the cursor as ids. An entry seen before is known by its bytes, without being decoded. */
export function readPalette(cursor: NbtCursor, { cache, idOf, unnamed }: PaletteKind, warn: Warn): number[] {
  const length = cursor.list();
  const type = cursor.itemType;
  if (length > MAX_PALETTE) throw new Error(`a palette has more than ${MAX_PALETTE} entries`);
  if (length > 0 && type !== COMPOUND && type !== STRING) throw new Error('a palette holds no names');
  const palette = new Array<number>(length);
  for (let i = 0; i < length; i++) {
    const start = cursor.pos;
    cursor.skip(type);
    let id = cache.get(cursor.view, start, cursor.pos);
    if (id < 0) {
      if (cursor.pos - start > MAX_ENTRY_BYTES) throw new Error(`a palette entry is over ${MAX_ENTRY_BYTES} bytes`);
      cursor.pos = start;
      const entry = toPlain(readTag(cursor, type));
      const named = idOf(valueAt(entry, '') ?? entry);
      if (named === undefined) warn(unnamed[1]);
      else cache.set(cursor.view, start, cursor.pos, named);
      id = named ?? unnamed[0]();
    }
    palette[i] = id;
  }
  return palette;
}

function stateText(entry: Plain): string | undefined {
  const name = stringAt(entry, 'Name');
  if (name !== undefined) return formatState(name, propertiesOf(valueAt(entry, 'Properties')));
  // From 26.3, what is at its default is left out.
  const id = typeof entry === 'string' ? entry : stringAt(entry, 'id');
  if (id === undefined) return undefined;
  const state = parseState(id);
  const properties = { ...state.properties, ...propertiesOf(valueAt(entry, 'properties')) };
  return defaultStates().withDefaults({ name: state.name, properties });
}

function propertiesOf(value: Plain | undefined): Record<string, string> {
  const entries = isCompound(value) ? Object.entries(value) : [];
  return Object.fromEntries(
    entries.filter(([, item]) => typeof item !== 'object').map(([key, item]) => [key, String(item)]),
  );
}

/**
 * The indices in a long array, or null when the palette has one entry. The array's length tells whether values span
 * longs, and tells their width where a tool chose another than the game would.
 */
export function indicesOf(
  view: DataView,
  start: number,
  longs: number,
  count: number,
  paletteSize: number,
): Indices | null {
  if (longs === 0 && paletteSize === 1) return null;
  const needed = Math.max(1, 32 - Math.clz32(Math.max(1, paletteSize) - 1));
  for (let bits = needed; bits <= 16; bits++) {
    const spanning = longs !== packedLongs(count, bits, false);
    if (spanning && longs !== packedLongs(count, bits, true)) continue;
    const indices = packedIndices(view, start, longs, count, bits, paletteSize, spanning);
    return paletteSize === 1 ? null : indices;
  }
  throw new Error(`a section's ${longs} longs do not fit its palette of ${paletteSize}`);
}
