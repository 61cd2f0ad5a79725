import { isKnownTexture } from '../textures/averages';
import { WORDS } from '../words';
import { BLOCK_ENTITY_RULES, sign } from './block-entities';
import { BUILDING_RULES, door, fence, fenceGate, layers, slab, stairs, trapdoor, wall } from './building';
import { CUBE_RULES, cubeTextures, plainCube } from './cubes';
import { FURNITURE_RULES } from './furniture';
import { LIGHT_RULES } from './lights';
import { type Block, cross, type Shape, type ShapeRule } from './parts';
import { clinging, cropRows, PLANT_RULES, tallPlant } from './plants';
import { REDSTONE_RULES } from './redstone';

const RULES: readonly ShapeRule[] = [
  ...CUBE_RULES,
  ...BUILDING_RULES,
  ...BLOCK_ENTITY_RULES,
  ...REDSTONE_RULES,
  ...LIGHT_RULES,
  ...FURNITURE_RULES,
  ...PLANT_RULES,
];

/** For blocks whose name says nothing: patterns over their properties, written `a=1,b=2,` in order. */
const PROPERTY_RULES: readonly ShapeRule[] = [
  [/\bhalf=.*\bshape=/, stairs],
  [/\btype=(top|bottom|double),/, slab],
  [/\bhinge=/, door],
  [/\bhalf=.*\bopen=/, trapdoor],
  [/\bin_wall=/, fenceGate],
  [/\beast=(none|low|tall),.*\bup=/, wall],
  [/^east=\w+,north=\w+,south=\w+,(waterlogged=\w+,)?west=/, fence],
  [/^east=\w+,north=\w+,south=\w+,up=\w+,west=/, clinging],
  [/\blayers=/, layers],
  [/\bhalf=(upper|lower),/, tallPlant],
  [/\brotation=/, sign],
  [/^age=\d+,$/, cropRows],
  [/^stage=\d+,$/, ({ name }) => cross(`${name}_sapling`)],
];

export function shapeOf({ name, properties }: Block): Shape {
  const byName = RULES.find(([pattern]) => pattern.test(name));
  const isGeneralPlant = byName?.[0] === WORDS.plant;
  if (byName && !isGeneralPlant) return byName[1];
  if (isKnownTexture(cubeTextures(name).side)) return byName?.[1] ?? plainCube;
  const text = Object.keys(properties)
    .sort()
    .map((key) => `${key}=${properties[key]},`)
    .join('');
  if (isGeneralPlant && !text.includes('east=')) return byName[1];
  const isCube = WORDS.leaves.test(name) || WORDS.log.test(name);
  return (isCube ? undefined : PROPERTY_RULES.find(([pattern]) => pattern.test(text))?.[1]) ?? plainCube;
}
