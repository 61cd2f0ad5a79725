import { COMPOUND, END, INT, LIST, type NbtCursor } from '../../../nbt/cursor';
import type { Vec3 } from '../../../voxel/camera';
import { EMPTY_CELL, plainCells } from '../cells';
import { checkBox, checkCount, MAX_LAID_OUT_CELLS, MAX_PALETTE, MAX_RECORDS } from '../limits';
import { compoundsAt, NbtFields, readVector, unlessCut } from '../nbt-fields';
import { completionFor, listedPalette } from '../palettes';
import { entitiesIn, placedBlockEntity } from '../placed-nbt';
import { type PlacedNbt, type ReportDamage, type Schematic, volumeOf } from '../schematic';

/** The `.nbt` file that a structure block saves. */
export function readStructure(root: NbtFields, report: ReportDamage): Schematic {
  const size = root.vector('size');
  if (!size) throw new Error('its size is missing');
  checkBox([0, 0, 0], size, MAX_LAID_OUT_CELLS);
  const dataVersion = root.number('DataVersion') || null;
  // Files of 1.10 have `version` and no data version. Those that tools write may have neither.
  const namesOf = dataVersion ?? (root.number('version') === undefined ? Infinity : 0);
  const palette = listedPalette(paletteItems(root), namesOf);
  if (palette.length === 0) throw new Error('its palette is missing');

  const cells = new Uint16Array(volumeOf(size)).fill(EMPTY_CELL);
  const blockEntities: PlacedNbt[] = [];
  const cursor = root.seek('blocks', LIST) as NbtCursor;
  unlessCut(() => {
    for (let left = cursor.list(); left > 0 && cursor.itemType === COMPOUND; left--) {
      const { position, state, nbt } = readBlock(cursor);
      cursor.itemType = COMPOUND;
      if (!position?.every((value, axis) => Number.isInteger(value) && value >= 0 && value < size[axis])) {
        report('Blocks that lie outside its size are left out.');
        continue;
      }
      const [x, y, z] = position;
      cells[(y * size[2] + z) * size[0] + x] = state >= 0 && state < MAX_PALETTE ? state : MAX_PALETTE;
      if (nbt)
        checkCount(blockEntities.push(placedBlockEntity(position, nbt.lazyTags())), MAX_RECORDS, 'block entities');
    }
  });
  return {
    kind: 'Structure',
    author: root.string('author'),
    dataVersion,
    parts: [{ name: '', min: [0, 0, 0], size, palette, readCells: plainCells(cells) }],
    blockEntities,
    entities: entitiesIn(root, 'entities', { positionOf: (item) => item.vector('pos'), inner: 'nbt' }, report),
    completion: completionFor(namesOf),
  };
}

/** A shipwreck has `palettes`, one for each kind of wood. The first is taken. */
function paletteItems(root: NbtFields): Iterable<NbtFields> {
  const several = root.seek('palettes', LIST);
  const hasSeveral = several && unlessCut(() => several.list()) && several.itemType === LIST;
  const cursor = hasSeveral ? several : root.seek('palette', LIST);
  return cursor ? compoundsAt(cursor, MAX_PALETTE, 'block states') : [];
}

/** There is one of these for every cell, so it is read straight from the cursor. */
function readBlock(cursor: NbtCursor): { position?: Vec3; state: number; nbt?: NbtFields } {
  const block: ReturnType<typeof readBlock> = { position: undefined, state: -1, nbt: undefined };
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    const start = cursor.pos;
    if (cursor.nameIs('pos')) block.position = readVector(cursor, type);
    else if (type <= INT && cursor.nameIs('state')) block.state = cursor.number(type);
    else {
      const isBlockEntity = type === COMPOUND && cursor.nameIs('nbt');
      cursor.skip(type);
      if (isBlockEntity) block.nbt = new NbtFields(cursor, start);
    }
  }
  return block;
}
