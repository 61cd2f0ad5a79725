import { parseState } from '../voxel/state';
import { bakeElements, boundaryFace } from './bake';
import { climateOf } from './biomes/climate';
import { coloursOfClimate } from './biomes/colours';
import { emissionOf } from './emission';
import { farLook } from './far';
import type { Appearance, Fluid, Look, Surface, Texture, Tint } from './look';
import { inGameTerms } from './modded';
import { currentName } from './names';
import { amount, type Block, isOn } from './shapes/parts';
import { shapeOf } from './shapes/shape-of';
import { withTintedOverlay } from './texture';
import { isKnownTexture } from './textures/averages';
import { takesTint } from './textures/guesses';
import { paintedTexture } from './textures/paint';
import { tintOf } from './tint';
import { WORDS } from './words';

/** A pack's texture by its full name, such as `minecraft:block/oak_planks`. Undefined leaves ours in place. */
type TextureLookup = (name: string) => Texture | undefined;

const INVISIBLE = /^((cave_|void_)?air|barrier|light|structure_void|moving_piston|water|lava|bubble_column)$/;
const ALWAYS_IN_WATER = /^(kelp(_plant)?|(tall_)?seagrass|bubble_column)$/;
const IN_WATER_BY_DEFAULT = /coral(_wall)?(_fan)?$|^(sea_pickle|conduit)$/;
const MERGING = /glass$|^(frosted_)?ice$|^(slime|honey)_block$|copper_grate$/;

/** Finds the surfaces of one block, and notes whether any of them had to be made up. */
class Surfaces {
  isMadeUp = false;
  private readonly found = new Map<string, Surface>();

  constructor(
    private readonly namespace: string,
    private readonly tint: Tint,
    private readonly lookup?: TextureLookup,
  ) {}

  of(name: string): Surface {
    const surface = this.found.get(name) ?? this.find(name);
    this.found.set(name, surface);
    return surface;
  }

  private find(name: string): Surface {
    if (name === 'grass_block_side') {
      return { texture: withTintedOverlay(this.texture(name), this.texture(`${name}_overlay`)), tint: this.tint };
    }
    if (name === 'water_still' || name === 'water_flow') return { texture: this.texture(name), tint: 'water' };
    return { texture: this.texture(name), tint: takesTint(name) ? (this.tint ?? 'foliage') : null };
  }

  private texture(name: string): Texture {
    if (name.startsWith('entity/')) return this.lookup?.(`minecraft:${name}`) ?? paintedTexture('oak_planks');
    const isKnown = isKnownTexture(name);
    this.isMadeUp ||= !isKnown;
    return (
      this.lookup?.(`${isKnown ? 'minecraft' : this.namespace}:block/${name.replace(/_lid$/, '')}`) ??
      paintedTexture(name)
    );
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

export function builtInAppearance(state: string, lookup?: TextureLookup): Appearance {
  const given = parseState(state);
  const [namespace, path] = given.name.split(':');
  const { name, properties } =
    namespace === 'minecraft' ? { ...given, name: currentName(path) } : inGameTerms(path, given.properties);
  const block: Block = { name, properties, hasSheet: (sheet) => lookup?.(`minecraft:${sheet}`) !== undefined };
  const surfaces = new Surfaces(namespace, tintOf({ name, properties }), lookup);
  const parts = INVISIBLE.test(name) ? [] : shapeOf(block)(block);
  const quads = parts.flatMap((part) =>
    bakeElements([part], part.placement ?? {}, (face) => surfaces.of(face.texture)),
  );
  for (const quad of quads) quad.cullFace = boundaryFace(quad);
  const guessed = namespace !== 'minecraft' || surfaces.isMadeUp;
  return {
    models: quads.length > 0 ? [{ quads, weight: 1 }] : [],
    fluid: fluidOf(block, surfaces),
    mergeGroup: MERGING.test(name) ? name : null,
    isLeaves: WORDS.leaves.test(name) && quads.length === 6,
    scattered: name === 'bamboo' || (WORDS.scattered.test(name) && quads.every((quad) => !quad.shade)),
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
