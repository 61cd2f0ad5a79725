import { withDefaults } from '../../voxel/default-states';
import { needsBlockEntity, withBlockEntity } from '../../voxel/legacy/block-entities';
import { NumericBlocks } from '../../voxel/legacy/blocks';
import { SHAPE_RULES } from '../../voxel/legacy/shape-rules';
import { type BlockState, formatState, withNamespace } from '../../voxel/state';
import { flatten } from './flattening';
import type { NbtFields } from './nbt-fields';
import type { Completion, PaletteEntry } from './schematic';

/** Snapshot 17w47a, which gave most blocks the names that they have now. */
const FLATTENING = 1451;
/** From 18w43a `stone_slab` is a new block, and the old one is `smooth_stone_slab`. */
const NEW_STONE_SLAB = 1802;

export function paletteEntry(state: BlockState, dataVersion: number): PaletteEntry {
  const stored = formatState(state.name, state.properties);
  if (dataVersion < FLATTENING) return { state: withDefaults(flatten(state)), stored };
  const isOldSlab = dataVersion < NEW_STONE_SLAB && state.name === 'minecraft:stone_slab';
  return { state: stored, drawn: withDefaults(isOldSlab ? { ...state, name: 'minecraft:smooth_stone_slab' } : state) };
}

export function completionFor(dataVersion: number): Completion | undefined {
  if (dataVersion >= FLATTENING) return undefined;
  const blocks = new NumericBlocks();
  return {
    shapeRules: SHAPE_RULES,
    needsBlockEntity,
    withBlockEntity: (state, entity) => withBlockEntity(state, entity, blocks),
  };
}

/** Reads `{Name, Properties}`. An item without a name leaves a hole. */
export function listedPalette(items: Iterable<NbtFields>, dataVersion: number): (PaletteEntry | undefined)[] {
  return Array.from(items, (item) => {
    const name = item.string('Name');
    const fields = item.compound('Properties');
    const properties: Record<string, string> = Object.create(null);
    for (const key of fields?.names() ?? []) properties[key] = fields?.string(key) ?? String(fields?.number(key));
    return name ? paletteEntry({ name: withNamespace(name), properties }, dataVersion) : undefined;
  });
}
