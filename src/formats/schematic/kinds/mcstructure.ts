import { INT, INT_ARRAY, LIST, type NbtCursor } from '../../../nbt/cursor';
import { numberAt, toPlain } from '../../../nbt/plain';
import type { TagMap } from '../../../nbt/tag';
import { needsBlockEntity, withBlockEntity } from '../../../voxel/bedrock/block-entities';
import { bedrockBlockOf, isWater, javaTwin, storedText, waterlogged } from '../../../voxel/bedrock/java-twin';
import { BEDROCK_SHAPE_RULES } from '../../../voxel/bedrock/shape-rules';
import type { Vec3 } from '../../../voxel/camera';
import { states } from '../../../voxel/names';
import { savedOfBedrock } from '../../../world/bedrock-saved';
import { checkLength, EMPTY_CELL, plainCells } from '../cells';
import { checkBox, MAX_LAID_OUT_CELLS, MAX_PALETTE, MAX_RECORDS } from '../limits';
import { type NbtFields, unlessCut } from '../nbt-fields';
import { entitiesIn, placedBlockEntity } from '../placed-nbt';
import { type PaletteEntry, type PlacedNbt, plus, type ReportDamage, type Schematic, volumeOf } from '../schematic';

/** Half of the usual limit, since each state may also occur under water. */
const MAX_STATES = MAX_PALETTE / 2;

/** What a structure block of Bedrock Edition exports. Its cells count with z fastest, then y, then x. */
export function readMcStructure(root: NbtFields, report: ReportDamage): Schematic {
  const size = root.vector('size');
  if (!size) throw new Error('its size is missing');
  checkBox([0, 0, 0], size, MAX_LAID_OUT_CELLS);
  const structure = root.compound('structure');
  const contents = structure?.compound('palette')?.compound('default');
  const blocks = Array.from(contents?.compounds('block_palette', MAX_STATES, 'block states') ?? [], (item) =>
    bedrockBlockOf(toPlain(item.lazyTags()())),
  );
  const [solid, liquid] = layersAt(structure?.seek('block_indices', LIST));
  if (!structure || !solid || blocks.length === 0) throw new Error('its palette or its blocks are missing');
  checkLength(solid.length, volumeOf(size), report);

  // Each state has two entries: dry, then with water in the second layer.
  const twins = blocks.map((block) => block && javaTwin(block));
  const palette = blocks.flatMap((block, index): (PaletteEntry | undefined)[] => {
    const twin = twins[index];
    if (!block || twin === null) return [undefined, undefined];
    return [twin, waterlogged(twin)].map((state) => ({ state: states.name(state), stored: storedText(block) }));
  });
  const floods = twins.map((twin) => twin !== null && isWater(twin));
  const [width, height, length] = size;
  const placeOf = (i: number): Vec3 => [Math.floor(i / length / height), Math.floor(i / length) % height, i % length];
  const cells = new Uint16Array(volumeOf(size)).fill(EMPTY_CELL);
  for (let x = 0, i = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      for (let z = 0; z < length; z++, i++) {
        const index = solid.at(i);
        const isWet = liquid !== undefined && liquid.at(i) >= 0 && floods[liquid.at(i)];
        if (index >= 0) cells[(y * length + z) * width + x] = 2 * Math.min(index, MAX_STATES) + (isWet ? 1 : 0);
      }
    }
  }

  const byCell = contents?.compound('block_position_data', MAX_RECORDS);
  const blockEntities = (byCell?.names() ?? []).flatMap((key): PlacedNbt[] => {
    const fields = byCell?.compound(key)?.compound('block_entity_data');
    if (!fields || fields.damage || !/^\d+$/.test(key) || Number(key) >= cells.length) return [];
    const [position, read] = [placeOf(Number(key)), fields.lazyTags()];
    return [placedBlockEntity(position, () => withPairMoved(read(), position))];
  });
  const toCorner = (root.vector('structure_world_origin') ?? [0, 0, 0]).map((edge) => -edge) as Vec3;
  const positionOf = (item: NbtFields): Vec3 | undefined => {
    const inWorld = item.vector('Pos');
    return inWorld && plus(inWorld, toCorner);
  };
  return {
    kind: `Bedrock structure ${root.number('format_version') ?? ''}`.trim(),
    dataVersion: null,
    parts: [{ name: '', min: [0, 0, 0], size, palette, readCells: plainCells(cells) }],
    blockEntities,
    entities: entitiesIn(structure, 'entities', { positionOf }, report),
    savedOf: savedOfBedrock,
    completion: { shapeRules: BEDROCK_SHAPE_RULES, needsBlockEntity, withBlockEntity },
  };
}

interface Layer {
  length: number;
  /** -1 where there is nothing. */
  at(index: number): number;
}

function layersAt(cursor: NbtCursor | undefined): Layer[] {
  const layers: Layer[] = [];
  if (!cursor) return layers;
  unlessCut(() => {
    const count = Math.min(2, cursor.list());
    const type = cursor.itemType;
    while (layers.length < count && (type === LIST || type === INT_ARRAY)) {
      const length = type === LIST ? cursor.list() : cursor.array(type);
      if (type === LIST && length > 0 && cursor.itemType !== INT) return;
      const start = type === LIST ? cursor.take(length * 4) : cursor.arrayStart;
      layers.push({ length, at: (index) => (index < length ? cursor.view.getInt32(start + index * 4, true) : -1) });
    }
  });
  return layers;
}

/** A double chest names its other half by a position in the world, which must move as its own does. */
function withPairMoved(fields: TagMap, [x, , z]: Vec3): TagMap {
  const numberOf = (key: string): number => numberAt(toPlain(fields), key) ?? Number.NaN;
  for (const [axis, position] of Object.entries({ x, z })) {
    const shift = position - numberOf(axis);
    const pair = numberOf(`pair${axis}`) + shift;
    if (Number.isInteger(pair)) fields.set(`pair${axis}`, { type: 'int', value: pair });
  }
  return fields;
}
