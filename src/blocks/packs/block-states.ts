import { flagOf, isObject, type JsonObject, listOf, numberOf, objectOf } from '../../files/json-values';
import type { BlockState } from '../../voxel/state';
import type { Placement } from '../bake';

type Properties = BlockState['properties'];

export interface ModelChoice extends Placement {
  model: string;
  weight: number;
  /** Forge's block states may set the model's textures. */
  textures?: JsonObject;
}

const MAX_CHOICES = 64;
const MAX_PARTS = 256;
const MAX_CONDITION_DEPTH = 32;
/** For a property that the pack asks about and the state lacks, the first of these that the pack knows. */
const LIKELY_VALUES = ['false', 'none', 'bottom', 'lower', 'straight', 'single', 'y', 'north', 'floor', '0', '1'];

/**
 * The parts that a block-state file gives a state, each with the models that one is picked from. Empty when the file
 * says nothing of this state.
 */
export function partsOf(definition: JsonObject, properties: Properties): ModelChoice[][] {
  const { variants, multipart } = definition;
  if (!isObject(variants) && !Array.isArray(multipart)) throw new Error('it has neither "variants" nor "multipart"');
  const variant = definition.forge_marker
    ? forgeVariant(definition, properties)
    : variantFor(objectOf(variants), properties);
  if (variant !== undefined) return [choicesOf(variant)];
  const parts = listOf(multipart)
    .map(objectOf)
    .filter(({ when }) => holds(objectOf(when), properties, 0));
  if (parts.length > MAX_PARTS) throw new Error(`one state has more than ${MAX_PARTS} parts`);
  return parts.map(({ apply }) => choicesOf(apply));
}

function likelihood(value: string): number {
  const rank = LIKELY_VALUES.indexOf(value);
  return rank < 0 ? -LIKELY_VALUES.length : -rank;
}

const parsedVariants = new WeakMap<JsonObject, { pairs: string[][]; variant: unknown }[]>();

function variantFor(variants: JsonObject, properties: Properties): unknown {
  const parsed =
    parsedVariants.get(variants) ??
    Object.entries(variants)
      .filter(([key]) => key === '' || key === 'normal' || key.includes('='))
      .map(([key, variant]) => {
        const pairs = key.split(',').map((pair) => pair.split('=').map((word) => word.trim()));
        return { pairs: pairs.filter((pair) => pair.length === 2), variant };
      });
  parsedVariants.set(variants, parsed);
  let best: unknown;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (const { pairs, variant } of parsed) {
    if (pairs.some(([key, value]) => key in properties && properties[key] !== value)) continue;
    const score = pairs.reduce((sum, [key, value]) => sum + (key in properties ? 1000 : likelihood(value)), 0);
    if (score > bestScore) [best, bestScore] = [variant, score];
  }
  return best;
}

/** Up to 1.12, Forge gave each property's values a part of the variant, over `defaults`. */
function forgeVariant({ defaults, variants }: JsonObject, properties: Properties): JsonObject {
  const all = objectOf(variants);
  const pieces = [defaults, [variantFor(all, properties)].flat()[0]].map(objectOf);
  for (const [key, values] of Object.entries(all)) {
    if (key === 'normal' || key === 'inventory' || key.includes('=') || !isObject(values)) continue;
    pieces.push(objectOf(values[properties[key]] ?? values.false ?? Object.values(values)[0]));
  }
  const textures = Object.fromEntries(pieces.flatMap((piece) => Object.entries(objectOf(piece.textures))));
  return { ...Object.fromEntries(pieces.flatMap(Object.entries)), textures };
}

function holds(condition: JsonObject, properties: Properties, depth: number): boolean {
  if (depth > MAX_CONDITION_DEPTH) throw new Error(`conditions are nested more than ${MAX_CONDITION_DEPTH} deep`);
  const inner = (each: unknown): boolean => holds(objectOf(each), properties, depth + 1);
  return Object.entries(condition).every(([key, wanted]) => {
    if (key === 'OR') return listOf(wanted).some(inner);
    if (key === 'AND') return listOf(wanted).every(inner);
    const isNegated = String(wanted).startsWith('!');
    const values = String(wanted)
      .slice(isNegated ? 1 : 0)
      .split('|');
    return spellingsOf(key, properties[key]).some((value) => values.includes(value)) !== isNegated;
  });
}

/** A wall's sides were true or false until 1.16, and none, low or tall since. */
function spellingsOf(key: string, value: string | undefined): string[] {
  if (value === undefined) return ['false', 'none', 'north', '0', '1'];
  if (!['north', 'east', 'south', 'west'].includes(key)) return [value];
  if (value === 'true') return [value, 'low'];
  return value === 'low' || value === 'tall' ? [value, 'true'] : [value];
}

function choicesOf(variant: unknown): ModelChoice[] {
  const choices = [variant].flat().slice(0, MAX_CHOICES).map(objectOf);
  if (choices.length === 0) throw new Error('a variant has no models');
  return choices.map(({ model, weight, x, y, z, uvlock, textures }) => {
    if (typeof model !== 'string') throw new Error('a variant has no "model"');
    return {
      model,
      weight: Math.max(1, numberOf(weight) ?? 1),
      x: numberOf(x),
      y: numberOf(y),
      z: numberOf(z),
      uvlock: flagOf(uvlock),
      textures: isObject(textures) ? textures : undefined,
    };
  });
}
