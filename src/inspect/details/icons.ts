import type { Look, Surface } from '../../blocks/look';
import { toRgb } from '../../blocks/texture';
import { eachStack, type Inventory } from '../items';

/** Square RGBA pixels. */
export interface Icon {
  size: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

const MAX_ICONS = 512;
/** Items that share their name with a block and look nothing like it. */
const UNLIKE_THEIR_BLOCK =
  /^minecraft:(wheat|nether_wart|brewing_stand|cauldron|hopper|flower_pot|\w+_(sign|banner|bed|head|skull))$/;

function iconOf({ texture, tint }: Surface, look: Look): Icon {
  const colour = toRgb(typeof tint === 'string' ? look.biome('minecraft:plains')[tint] : (tint ?? 0xffffff));
  const pixels = new Uint8ClampedArray(texture.pixels);
  const isMask = texture.alpha === 'tint-mask';
  for (let at = 0; at < pixels.length; at += 4) {
    if (!isMask || pixels[at + 3] === 255) for (let i = 0; i < 3; i++) pixels[at + i] *= colour[i] / 255;
    if (isMask) pixels[at + 3] = 255;
  }
  return { size: texture.size, pixels };
}

/** For the stacks that are blocks: the side of the block. */
export function iconsOf(inventories: readonly Inventory[], look: Look): Promise<Map<string, Icon>> {
  const stacks = [...eachStack(inventories.flatMap((inventory) => inventory.stacks))];
  return iconsOfItems(
    stacks.map(([{ id }]) => id),
    look,
  );
}

export async function iconsOfItems(items: readonly string[], look: Look): Promise<Map<string, Icon>> {
  const ids = [...new Set(items)].filter((id) => !UNLIKE_THEIR_BLOCK.test(id)).slice(0, MAX_ICONS);
  await look.prepare(ids);
  const icons = new Map<string, Icon>();
  for (const id of ids) {
    const { guessed, far, models } = look.appearance(id);
    const surface = far?.side ?? models[0]?.quads[0];
    if (surface && !guessed) icons.set(id, iconOf(surface, look));
  }
  return icons;
}
