import { withDefaults } from '../../voxel/default-states';
import { parseState } from '../../voxel/state';
import { builtInAppearance } from '../built-in';
import { farLook } from '../far';
import type { Appearance, ModelQuad, Texture } from '../look';
import { averageColour, makeTexture, toRgb } from '../texture';
import type { BlockModels } from './block-models';
import type { PackTextures, TextureUse } from './textures';

/** The game adds these to the block's model in code. We take them from our shape, by their textures. */
const PARTS_IN_CODE = new Map([
  ['minecraft:bell', /bell_/],
  ['minecraft:lectern', /bone_block|book/],
]);
const MAX_GREY_SPREAD = 24;
/** Stands in while a texture loads, so that ours is not painted for nothing. */
const PLACEHOLDER = makeTexture('placeholder', new Uint8Array(4).fill(255));

/** The packs' model if they have one, and else our shape in their textures. The rest is in no pack, so it is ours. */
export async function loadAppearance(state: string, models: BlockModels, textures: PackTextures): Promise<Appearance> {
  // A mapping, or a world older than the jar, may leave out properties that the pack asks about.
  const block = parseState(withDefaults(parseState(state)));
  const isModded = !block.name.startsWith('minecraft:');
  const found = await models.find(block);
  const own = await ownShape(state, textures, isModded ? found.texture : undefined);
  if (!found.models) return own;
  const inCode = own.models[0]?.quads.filter(({ texture }) => PARTS_IN_CODE.get(block.name)?.test(texture.key)) ?? [];
  const complete = found.models.map(({ weight, quads }) => ({
    weight,
    quads: [...(isModded ? quads.map(tintedOnlyIfGrey) : quads), ...inCode],
  }));
  // A pack recolours a block that we know from afar, but its ornaments must not change the shape of the land.
  const seen = farLook(complete[0].quads);
  const far = own.guessed ? seen : own.far && { ...(seen ?? own.far), role: own.far.role };
  return { ...own, models: complete, far, guessed: false };
}

/** Whether a mod tints a block is in its code. Autumn leaves inherit a tint index that their mod never uses. */
function tintedOnlyIfGrey(quad: ModelQuad): ModelQuad {
  if (quad.tint === null || quad.texture.alpha === 'tint-mask') return quad;
  const channels = toRgb(averageColour(quad.texture.pixels));
  return Math.max(...channels) - Math.min(...channels) > MAX_GREY_SPREAD ? { ...quad, tint: null } : quad;
}

/** `modsOwn` covers a guessed shape, except where the mod has a texture of the very name that we guessed. */
async function ownShape(state: string, textures: PackTextures, modsOwn: Texture | undefined): Promise<Appearance> {
  const loads: Promise<unknown>[] = [];
  let usesSheet = false;
  const lookUp = (name: string, use: TextureUse): Texture | undefined => {
    const isFluid = /:block\/(water|lava)_/.test(name);
    if (modsOwn && !isFluid && (name.startsWith('minecraft:') || !textures.has(name))) {
      return use === 'sheet' ? undefined : modsOwn;
    }
    const texture = textures.get(name, use);
    usesSheet ||= use === 'sheet' && texture !== undefined;
    if (!(texture instanceof Promise)) return texture;
    loads.push(texture);
    return PLACEHOLDER;
  };
  const isSheet = (name: string): boolean => name.includes(':entity/');
  const appearance = builtInAppearance(state, (name) => lookUp(name, isSheet(name) ? 'sheet' : 'block'));
  // The average of a whole sheet is not the colour of the block.
  const { far } = usesSheet
    ? builtInAppearance(state, (name) => (isSheet(name) ? undefined : lookUp(name, 'block')))
    : appearance;
  if (loads.length === 0) return { ...appearance, far };
  await Promise.all(loads);
  return ownShape(state, textures, modsOwn);
}
