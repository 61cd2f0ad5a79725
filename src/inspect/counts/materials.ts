import { parseState } from '../../voxel/state';
import type { Cell } from '../csv';
import type { Layers } from './counts';

/** An item, and how many of it a build takes. */
export interface Material {
  id: string;
  count: number;
  stackSize: number;
}

const SLOTS_IN_A_BOX = 27;

/** Blocks that come with another, or that no item places. */
const NOT_PLACED =
  /^(piston_head|moving_piston|(soul_)?fire|(nether|end)_portal|end_gateway|bubble_column|frosted_ice|structure_void)$/;

/** Blocks whose item has another name. The first row that fits counts, and a plus stands between two items. */
const ITEMS: [block: RegExp, items: string][] = [
  [/^(water|lava|powder_snow)$/, '$1_bucket'],
  [/^(water|lava|powder_snow)_cauldron$/, 'cauldron+$1_bucket'],
  [/^potted_(.+?)(?:(?<=azalea)_bush)?$/, 'flower_pot+$1'],
  [/^(.*candle)_cake$/, 'cake+$1'],
  [/^(.*)wall_(torch|sign|hanging_sign|banner|skull|head|fan)$/, '$1$2'],
  [/^redstone_wire$/, 'redstone'],
  [/^tripwire$/, 'string'],
  [/^(?:attached_)?(melon|pumpkin)_stem$/, '$1_seeds'],
  [/^(wheat|beetroot|torchflower(?=_crop))(?:s|_crop)?$/, '$1_seeds'],
  [/^(carrot|potato)e?s$/, '$1'],
  [/^cocoa$/, 'cocoa_beans'],
  [/^pitcher_crop$/, 'pitcher_pod'],
  [/^sweet_berry_bush$/, 'sweet_berries'],
  [/^cave_vines(_plant)?$/, 'glow_berries'],
  [/^(kelp|weeping_vines|twisting_vines)_plant$/, '$1'],
  [/^(bamboo|big_dripleaf)_(sapling|stem)$/, '$1'],
  [/^tall_seagrass$/, 'seagrass'],
];

/** Properties that say how many items one block took. */
const AMOUNTS = ['candles', 'pickles', 'eggs', 'layers', 'flower_amount', 'segment_amount'];

/** The items that it takes to place a state. A door, a bed or a tall plant is counted at its lower half or its foot. */
export function itemsOf(state: string): { ids: string[]; each: number } {
  const { name, properties } = parseState(state);
  if (properties.half === 'upper' || properties.part === 'head') return { ids: [], each: 0 };
  const isDoubleSlab = properties.type === 'double';
  if (!name.startsWith('minecraft:')) return { ids: [name], each: isDoubleSlab ? 2 : 1 };
  const block = name.slice('minecraft:'.length);
  const isFlowing = (block === 'water' || block === 'lava') && Number(properties.level) > 0;
  if (isFlowing || NOT_PLACED.test(block)) return { ids: [], each: 0 };
  const row = ITEMS.find(([pattern]) => pattern.test(block));
  const ids = (row ? block.replace(...row) : block).split('+').map((item) => `minecraft:${item}`);
  return {
    ids,
    each: isDoubleSlab ? 2 : (AMOUNTS.map((key) => Number(properties[key])).find((amount) => amount > 0) ?? 1),
  };
}

function stackSizeOf(id: string): number {
  return /(_bucket|_bed|shulker_box|:cake)$/.test(id) ? 1 : /(sign|_banner)$/.test(id) ? 16 : 64;
}

/** From counts by state, of the layers from `minY` to `maxY`. Most first. */
export function materialsOf(byState: ReadonlyMap<string, Layers>, minY = -Infinity, maxY = Infinity): Material[] {
  const counts = new Map<string, number>();
  for (const [state, layers] of byState) {
    let blocks = 0;
    for (const [sectionY, section] of layers) {
      for (let y = Math.max(0, minY - sectionY * 16); y <= Math.min(15, maxY - sectionY * 16); y++)
        blocks += section[y];
    }
    const { ids, each } = itemsOf(state);
    if (blocks > 0) for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + blocks * each);
  }
  const materials = Array.from(counts, ([id, count]) => ({ id, count, stackSize: stackSizeOf(id) }));
  return materials.sort((a, b) => b.count - a.count || (a.id < b.id ? -1 : 1));
}

/** Whole stacks, what is left over, and the shulker boxes that all of it fills or begins. */
export function stacksOf({ count, stackSize }: Material): { stacks: number; rest: number; boxes: number } {
  return {
    stacks: Math.floor(count / stackSize),
    rest: count % stackSize,
    boxes: Math.ceil(count / stackSize / SLOTS_IN_A_BOX),
  };
}

export function materialRows(materials: readonly Material[]): Cell[][] {
  const rows = materials.map((material) => {
    const { stacks, rest, boxes } = stacksOf(material);
    return [material.id, material.count, material.stackSize, stacks, rest, boxes];
  });
  return [['item', 'count', 'stack_size', 'stacks', 'remainder', 'shulker_boxes'], ...rows];
}
