import { NumericBlocks } from '../../../voxel/legacy/blocks';
import { states } from '../../../voxel/names';
import { checkLength } from '../cells';
import { checkCount, MAX_PALETTE } from '../limits';
import type { NbtFields } from '../nbt-fields';
import { completionFor } from '../palettes';
import { blockEntitiesIn, entitiesIn } from '../placed-nbt';
import { NO_CELL, type PaletteEntry, type ReadCells, type ReportDamage, type Schematic, volumeOf } from '../schematic';
import { entitiesFromCorner, sizeOf } from './world-edit';

/** A cell's palette index is its `id << 4 | data`. */
export function readMcEdit(root: NbtFields, report: ReportDamage): Schematic {
  const materials = root.string('Materials') ?? 'Alpha';
  if (materials !== 'Alpha') {
    throw new Error(`its block ids are those of "${materials}", and only Java Edition's ("Alpha") are known`);
  }
  const size = sizeOf(root);
  const ids = root.arrayBytes('Blocks') ?? new Uint8Array(0);
  const data = root.arrayBytes('Data') ?? new Uint8Array(0);
  const count = Math.min(ids.length, volumeOf(size));
  checkLength(count, volumeOf(size), report);
  if (data.length < count) report('Its data values are missing or cut short, so colours and directions may be wrong.');

  const highBits = highBitsOf(root);
  const keyAt = (cell: number): number => (highBits(cell) << 12) | (ids[cell] << 4) | (data[cell] & 15);
  const readCells: ReadCells = (start, length, out) => {
    for (let i = 0; i < length; i++) out[i] = start + i < count ? keyAt(start + i) : NO_CELL;
  };
  const isUsed = new Uint8Array(1 << 16);
  for (let cell = 0; cell < count; cell++) isUsed[keyAt(cell)] = 1;

  const entities = entitiesIn(root, 'Entities', { positionOf: (item) => item.vector('Pos') }, report);
  return {
    kind: 'MCEdit',
    dataVersion: null,
    parts: [{ name: '', min: [0, 0, 0], size, palette: paletteOf(isUsed, root), readCells }],
    blockEntities: blockEntitiesIn(root, 'TileEntities', { positionOf: (item) => item.numbers('x', 'y', 'z') }, report),
    entities: entitiesFromCorner(entities, root.numbers('WEOriginX', 'WEOriginY', 'WEOriginZ'), size),
    completion: completionFor(0),
  };
}

/** Bits 8 to 11 of the ids, which only mods use. WorldEdit has the even cell in the low half of a byte, and others in the high. */
function highBitsOf(root: NbtFields): (cell: number) => number {
  const halves = root.arrayBytes('AddBlocks');
  if (!halves) return () => 0;
  const flip = root.number('WEOriginX') === undefined ? 1 : 0;
  return (cell) => (halves[cell >> 1] >> (((cell & 1) ^ flip) << 2)) & 15;
}

function paletteOf(isUsed: Uint8Array, root: NbtFields): PaletteEntry[] {
  checkCount(
    isUsed.reduce((sum, used) => sum + used, 0),
    MAX_PALETTE,
    'different block states',
  );
  const mapping = root.compound('SchematicaMapping');
  const blocks = new NumericBlocks(
    Object.fromEntries(mapping?.names().map((name) => [mapping.number(name), name]) ?? []),
  );
  const palette: PaletteEntry[] = [];
  for (let key = isUsed.indexOf(1); key >= 0; key = isUsed.indexOf(1, key + 1)) {
    palette[key] = { state: states.name(blocks.state(key)), stored: `${key >> 4}:${key & 15}` };
  }
  return palette;
}
