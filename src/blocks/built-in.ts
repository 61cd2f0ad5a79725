import { parseState } from '../voxel/state';
import { bakeElements, boundaryFace } from './bake';
import { climateOf } from './biomes/climate';
import { coloursOfClimate } from './biomes/colours';
import { emissionOf } from './emission';
import { farLook } from './far';
import type { Appearance, Fluid, Look, ModelQuad, Surface, Texture, Tint } from './look';
import { currentName, moddedName } from './names';
import { amount, type Block, isOn } from './shapes/parts';
import { shapeOf } from './shapes/shape-of';
import { withTintedOverlay } from './texture';
import { isKnownTexture, takesTint } from './textures/averages';
import { paintedTexture } from './textures/paint';
import { tintOf } from './tint';
import { WORDS } from './words';

/** A pack's texture by its full name, such as `minecraft:block/oak_planks`. Undefined leaves ours in place. */
export type TextureLookup = (name: string) => Texture | undefined;

const INVISIBLE = /^((cave_|void_)?air|barrier|light|structure_void|moving_piston|water|lava|bubble_column)$/;
const ALWAYS_IN_WATER = /^(kelp(_plant)?|(tall_)?seagrass|bubble_column)$/;
const IN_WATER_BY_DEFAULT = /coral(_wall)?(_fan)?$|^(sea_pickle|conduit)$/;
const MERGING = /glass$|^(frosted_)?ice$|^(slime|honey)_block$|copper_grate$/;
const SCATTERED =
  /(?<!sea)grass$|^tall_seagrass$|fern$|(?<!cactus_|chorus_)flower$|blossom$(?<!spore_blossom)|(?<!mangrove)_roots$|^bamboo(_sapling)?$|tulip$|dandelion$|^(poppy|blue_orchid|allium|azure_bluet|oxeye_daisy|wither_rose|lily_of_the_valley|lilac|rose_bush|peony|pitcher_plant|nether_sprouts|mangrove_propagule)$/;
const MODDED_FLUID = /(^|_)(water|lava|oil|fluid|liquid|molten|blood|honey|acid|sludge|juice|fuel)($|_)/;

/** Finds the surfaces of one block, and notes whether any of them had to be made up. */
class Surfaces {
  isMadeUp = false;

  constructor(
    private readonly namespace: string,
    private readonly tint: Tint,
    private readonly lookup?: TextureLookup,
  ) {}

  of(name: string): Surface {
    if (name === 'grass_block_side') {
      return { texture: withTintedOverlay(this.texture(name), this.texture(`${name}_overlay`)), tint: this.tint };
    }
    if (name.startsWith('water_')) return { texture: this.texture(name), tint: 'water' };
    return { texture: this.texture(name), tint: takesTint(name) ? (this.tint ?? 'foliage') : null };
  }

  private texture(name: string): Texture {
    if (name.startsWith('entity/')) return this.lookup?.(`minecraft:${name}`) ?? paintedTexture('oak_planks');
    const isKnown = isKnownTexture(name);
    this.isMadeUp ||= !isKnown;
    return this.lookup?.(`${isKnown ? 'minecraft' : this.namespace}:block/${name}`) ?? paintedTexture(name);
  }
}

function fluidOf(block: Block, surfaces: Surfaces): Fluid | null {
  const { name } = block;
  const isFluid = name === 'water' || name === 'lava';
  if (!isFluid && !ALWAYS_IN_WATER.test(name) && !isOn(block, 'waterlogged', IN_WATER_BY_DEFAULT.test(name)))
    return null;
  const kind = name === 'lava' ? 'lava' : 'water';
  const level = isFluid ? amount(block, 'level', 0, 15) : 0;
  return { kind, level, still: surfaces.of(`${kind}_still`), flowing: surfaces.of(`${kind}_flow`) };
}

function nameOf(namespace: string, path: string, properties: Block['properties']): string {
  if (namespace === 'minecraft') return currentName(path);
  const name = moddedName(path);
  if (Object.keys(properties).join() === 'level' && MODDED_FLUID.test(name) && !name.endsWith('cauldron')) {
    return /lava|molten/.test(name) ? 'lava' : 'water';
  }
  return INVISIBLE.test(name) ? `${name}_block` : name;
}

export function builtInAppearance(state: string, lookup?: TextureLookup): Appearance {
  const { name: fullName, properties } = parseState(state);
  const namespace = fullName.slice(0, fullName.indexOf(':'));
  const name = nameOf(namespace, fullName.slice(namespace.length + 1), properties);
  const block: Block = { name, properties, hasSheet: (sheet) => lookup?.(`minecraft:${sheet}`) !== undefined };
  const surfaces = new Surfaces(namespace, tintOf({ name, properties }), lookup);
  const quads: ModelQuad[] = (INVISIBLE.test(name) ? [] : shapeOf(block)(block))
    .flatMap((part) => bakeElements([part], part.placement ?? {}, (face) => surfaces.of(face.texture)))
    .map((quad) => ({ ...quad, cullFace: boundaryFace(quad) }));
  const guessed = namespace !== 'minecraft' || surfaces.isMadeUp;
  return {
    models: quads.length > 0 ? [{ quads, weight: 1 }] : [],
    fluid: fluidOf(block, surfaces),
    mergeGroup: MERGING.test(name) ? name : null,
    isLeaves: WORDS.leaves.test(name) && quads.length === 6,
    scattered:
      SCATTERED.test(name) &&
      !name.startsWith('potted_') &&
      quads.every((quad) => quad.cullFace === null || name === 'bamboo'),
    emission: emissionOf(block, guessed),
    far: farLook(quads),
    guessed,
  };
}

export const builtInLook: Look = {
  appearance: (state) => builtInAppearance(state),
  biome: (name) => coloursOfClimate(climateOf(name)),
  prepare: () => undefined,
};
