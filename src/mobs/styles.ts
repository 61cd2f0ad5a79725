import type { EntityTraits } from '../voxel/entity-frame';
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

/** The texture layers of a falling or dropped block. */
export interface BlockFaces {
  top: number;
  side: number;
  /** A plant, a torch or the like: one picture and no cube. */
  isFlat: boolean;
}

interface BlockFaceSource {
  facesOf(state: string, mayGuess: boolean): BlockFaces | null;
}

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

/** A colour hashed from a name. The golden ratio spreads similar names round the hues. */
function colourOfText(text: string, saturation: number): number {
  let hash = 7;
  for (const character of text) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) >>> 0;
  const hue = (hash * 0.618034) % 1;
  // HSL with a lightness of 0.3 gives linear light, which is then encoded as sRGB.
  const [red, green, blue] = [0, 8, 4].map((offset) => {
    const turn = (offset + hue * 12) % 12;
    const linear = 0.3 * (1 - saturation * Math.max(-1, Math.min(turn - 3, 9 - turn, 1)));
    return Math.round(255 * (1.055 * linear ** (1 / 2.4) - 0.055));
  });
  return (red << 16) | (green << 8) | blue;
}

function bodyOf({ type, name, content, dye }: EntityTraits, blocks: BlockFaceSource): Pick<Style, 'model' | 'paint'> {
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

export function styleOf(traits: EntityTraits, blocks: BlockFaceSource): Style {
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
