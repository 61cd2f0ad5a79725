import { isObject, type JsonObject, numberOf, objectOf } from '../../files/json-values';
import { withNamespace } from '../../voxel/state';
import type { Climate } from '../biomes/climate';
import type { ColourMaps } from '../biomes/colours';
import { fromRgb } from '../texture';
import { type AssetError, type Assets, assetPath, readAssetJson } from './assets';
import type { Folder } from './pack';
import { readImage } from './textures';

type Warn = (error: AssetError) => void;

const BIOME_FILE = /^data\/([^/]+)\/worldgen\/biome\/(.+)\.json$/;

/** A number, `#rrggbb`, or three shares from 0 to 1. */
function colourOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return fromRgb([0, 1, 2].map((channel) => (numberOf(value[channel]) ?? 0) * 255));
  const number = numberOf(typeof value === 'string' ? value.replace('#', '0x') : value);
  return number === undefined ? undefined : number & 0xffffff;
}

function readClimate(biome: JsonObject): Climate {
  const effects = objectOf(biome.effects);
  const modifier = effects.grass_color_modifier;
  return {
    temperature: numberOf(biome.temperature) ?? 0.5,
    downfall: numberOf(biome.downfall) ?? 0.5,
    grass: colourOf(effects.grass_color),
    foliage: colourOf(effects.foliage_color),
    dryFoliage: colourOf(effects.dry_foliage_color),
    water: colourOf(effects.water_color),
    modifier: modifier === 'swamp' || modifier === 'dark_forest' ? modifier : undefined,
  };
}

/** The biomes that packs define, each from the strongest pack whose file can be read. */
export async function climatesInPacks(folders: readonly Folder[], warn: Warn): Promise<Map<string, Climate>> {
  const climates = new Map<string, Climate>();
  for (const folder of folders) {
    const reads = [...folder.sizes.keys()].map(async (path) => {
      const match = BIOME_FILE.exec(path);
      if (!match || climates.has(`${match[1]}:${match[2]}`)) return;
      const biome = await readAssetJson({ folder, path }).catch(warn);
      if (biome) climates.set(`${match[1]}:${match[2]}`, readClimate(biome));
    });
    await Promise.all(reads);
  }
  return climates;
}

/** Mods and 1.16's custom worlds keep whole biomes in `level.dat`, each in a place of its own choosing. */
export function climatesInLevel(level: unknown): Map<string, Climate> {
  const climates = new Map<string, Climate>();
  const visit = (value: unknown, name: unknown): void => {
    if (Array.isArray(value)) for (const item of value) visit(item, undefined);
    if (!isObject(value) || ArrayBuffer.isView(value)) return;
    const id = value['forge:registry_name'] ?? value.name ?? name;
    if ('downfall' in value && 'effects' in value) {
      if (typeof id === 'string') climates.set(withNamespace(id), readClimate(value));
    } else for (const [key, inner] of Object.entries(value)) visit(inner, key.includes(':') ? key : value.name);
  };
  visit(level, undefined);
  return climates;
}

export async function readColourMaps(assets: Assets, warn: Warn): Promise<ColourMaps> {
  const [grass, foliage, dryFoliage] = await Promise.all(
    ['grass', 'foliage', 'dry_foliage'].map(async (name) => {
      const asset = assets.find([assetPath('textures', `colormap/${name}`)]);
      return asset && readImage(asset).catch(warn);
    }),
  );
  return (tint, x, y) => {
    const map = { grass, foliage, dryFoliage }[tint];
    if (!map) return undefined;
    const at = (((y * map.height) >> 8) * map.width + ((x * map.width) >> 8)) * 4;
    return fromRgb([...map.pixels.subarray(at, at + 3)]);
  };
}
