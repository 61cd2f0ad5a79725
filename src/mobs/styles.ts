import { Color } from 'three';
import type { Traits } from '../formats/recording/entity-frame';
import type { BlockTextures } from '../render/entities/block-textures';
import { withNamespace } from '../voxel/state';
import { hasModel, modelName, sizeOf } from './models/catalogue';

const WOOL = [
  0xe9ecec, 0xf07613, 0xbd44b3, 0x3aafd9, 0xf8c627, 0x70b919, 0xed8dac, 0x3e4447, 0x8e8e86, 0x158991, 0x792aac,
  0x35399d, 0x724728, 0x546d1b, 0xa12722, 0x25252a,
];
const ITEM_COLOURS: [RegExp, number][] = [
  [/diamond/, 0x4fe0d2],
  [/gold|wheat|blaze|honey/, 0xf2cc45],
  [/emerald|seeds|slime|melon|kelp/, 0x4fc456],
  [/redstone|apple|beef|pork|mutton|flesh|berries/, 0xc9453a],
  [/coal|flint|netherite|ink/, 0x35343a],
  [/iron|bone|feather|string|egg|paper|arrow|bucket|snow/, 0xdedcd4],
  [/wood|stick|leather|bread|potato|bow/, 0x9a7040],
  [/^$/, 0x8a6444],
];
const POSTURES = [undefined, 'crouching', 'lying', 'swimming'];

/** How an entity with some traits is drawn. */
export interface Style {
  /** Null for what has no body to show. */
  model: string | null;
  /** 0xRRGGBB, or for a block `top layer << 8 | side layer`. */
  paint: number;
  scale: number;
  /** glsl/entity.vert knows these numbers. */
  posture: number;
  label: string | null;
  /** Of its top, in blocks. */
  height: number;
  isPlayer: boolean;
}

/** The same for the same text, and well apart for texts that differ by a letter. */
function colourOfText(text: string, saturation: number): number {
  let hash = 7;
  for (const character of text) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) >>> 0;
  return new Color().setHSL((hash * 0.618034) % 1, saturation, 0.3).getHex();
}

function bodyOf({ type, name, content, dye }: Traits, blocks: BlockTextures): Pick<Style, 'model' | 'paint'> {
  const isItem = type === 'item';
  const state = type === 'tnt' ? type : type === 'falling_block' ? (content ?? 'sand') : isItem ? content : undefined;
  const faces = state === undefined ? null : blocks.facesOf(withNamespace(state), !isItem);
  if (faces)
    return {
      model: !isItem ? type : faces.isFlat ? 'flat_block_item' : 'block_item',
      paint: (faces.top << 8) | faces.side,
    };
  if (isItem || type.endsWith('item_frame')) {
    return {
      model: type,
      paint: ITEM_COLOURS.find(([pattern]) => pattern.test(content ?? ''))?.[1] ?? colourOfText(content ?? '', 0.5),
    };
  }
  if (type === 'sheep') return { model: type, paint: WOOL[(dye ?? 0) & 15] };
  return {
    model: modelName(type),
    paint: type === 'player' ? colourOfText(name ?? '', 0.75) : colourOfText(type, 0.3),
  };
}

export function styleOf(traits: Traits, blocks: BlockTextures): Style {
  const { type, name, invisible, posture, scale = 1 } = traits;
  const { model, paint } = bodyOf(traits, blocks);
  const [width, height] = sizeOf(type);
  const isPlain = !hasModel(model ?? '');
  const isPlayer = type === 'player';
  const isHidden = invisible || type === 'area_effect_cloud' || (isPlain && width * height === 0);
  // An invisible armour stand with a name is how servers write in the air.
  const label = isHidden && isPlayer ? null : (name ?? (isPlain && !isHidden ? type.replaceAll('_', ' ') : null));
  const isFlat = posture === 'lying' || posture === 'swimming';
  return {
    model: isHidden ? null : model,
    paint,
    scale,
    posture: POSTURES.indexOf(posture),
    label,
    height: isFlat ? 0.6 : height * scale,
    isPlayer,
  };
}
