import { FACE_NAMES } from '../../voxel/face';
import { isKnownTexture } from '../textures/averages';
import { WORDS } from '../words';
import { cubeTextures, firstKnown } from './cubes';
import {
  amount,
  type Block,
  box,
  crop,
  cross,
  facing,
  isOn,
  type Part,
  placed,
  pointing,
  post,
  type ShapeRule,
  sheet,
  tilted,
  WHOLE_TEXTURE,
  yawOf,
} from './parts';

const QUARTER_TURNS = [0, 90, 180, 270];
/** The picture that a crop shows at each age. */
const STAGES = new Map([
  ['wheat', '01234567'],
  ['carrots', '00112223'],
  ['potatoes', '00112223'],
  ['beetroots', '0123'],
  ['nether_wart', '0112'],
  ['sweet_berry_bush', '0123'],
  ['torchflower_crop', '01'],
]);

const halfOf = ({ properties }: Block): string => (properties.half === 'upper' ? 'top' : 'bottom');
const flat = (texture: string, y: number): Part => sheet([0, y, 0, 16, y, 16], texture);

/** Four upright sheets laid out like a hash sign. */
function rows(texture: string, bottom = 0): Part[] {
  return QUARTER_TURNS.flatMap((y) => placed({ y }, sheet([0, bottom, 4, 16, bottom + 16, 4], texture)));
}

function stageOf(block: Block): string {
  const stages = STAGES.get(block.name) ?? '01234567';
  return `${block.name}_stage${stages[amount(block, 'age', 0, stages.length - 1)]}`;
}

/** Farmland is a sixteenth lower than other ground. */
export const cropRows = (block: Block): Part[] => rows(stageOf(block), -1);
export const tallPlant = (block: Block): Part[] => cross(`${block.name}_${halfOf(block)}`);

function sunflower(block: Block): Part[] {
  if (halfOf(block) === 'bottom') return tallPlant(block);
  const faces = { east: crop('sunflower_front', WHOLE_TEXTURE), west: crop('sunflower_back', WHOLE_TEXTURE) };
  return [...tallPlant(block), tilted({ ...box([9.5, 0, 1, 9.5, 15, 15], faces), shade: false }, 'z', 22)];
}

function pitcher(block: Block): Part[] {
  const age = block.name === 'pitcher_plant' ? 4 : amount(block, 'age', halfOf(block) === 'top' ? 3 : 0, 4);
  const texture = firstKnown(`pitcher_crop_${halfOf(block)}_stage_${age}`);
  const hasBulb = block.name === 'pitcher_crop' && halfOf(block) === 'bottom';
  const bulb = post(age === 0 ? 6 : 10, -1, 4, {
    side: crop('pitcher_crop_side', [3, 10, 13, 15]),
    up: 'pitcher_crop_top',
  });
  return [...(texture ? cross(texture) : []), ...(hasBulb ? [bulb] : [])];
}

function gourdStem(block: Block): Part[] {
  const height = amount(block, 'age', 0, 7) * 2 + 2;
  return cross(block.name, -1, height - 1, 20, [0, 0, 16, height]);
}

function attachedStem({ name, properties }: Block): Part[] {
  return placed({ y: yawOf(properties.facing) + 90 }, sheet([0, -1, 8, 16, 15, 8], name));
}

/** Vines and lichen. With no side set, the game covers them all. */
export function clinging(block: Block): Part[] {
  const sides = FACE_NAMES.filter((side) => isOn(block, side));
  const patch = sheet([0, 0, 0.4, 16, 16, 0.4], block.name);
  return (sides.length > 0 ? sides : FACE_NAMES).flatMap((side) =>
    facing({ ...block, properties: { facing: side } }, patch),
  );
}

function groundCover(block: Block): Part[] {
  const least = isKnownTexture(block.name) ? 1 : 4;
  const count = Math.max(amount(block, 'flower_amount', least, 4), amount(block, 'segment_amount', least, 4));
  const y = block.name === 'leaf_litter' ? 0.25 : 1.5;
  const areas = [
    [[0, 0, 8, 8]],
    [[0, 0, 8, 16]],
    [
      [0, 0, 8, 16],
      [8, 8, 16, 16],
    ],
    [WHOLE_TEXTURE],
  ][count - 1];
  return facing(block, ...areas.map(([x0, z0, x1, z1]) => box([x0, y, z0, x1, y, z1], { up: block.name })));
}

function bamboo(block: Block): Part[] {
  const width = amount(block, 'age', 0, 1) + 2;
  const leaves = firstKnown(`bamboo_${block.properties.leaves}_leaves`);
  const paints = { side: crop('bamboo_stalk', [0, 0, width, 16]), up: crop('bamboo_stalk', [13, 0, 16, 3]) };
  return [post(width, 0, 16, paints), ...(leaves ? cross(leaves, 0, 16, 16) : [])];
}

function cactus(): Part[] {
  const side = 'cactus_side';
  const walls = [
    box([0, 0, 1, 16, 16, 15], { north: side, south: side }),
    box([1, 0, 0, 15, 16, 16], { west: side, east: side }),
  ];
  return [...walls, post(14, 0, 16, { up: 'cactus_top', down: 'cactus_bottom' })];
}

function cocoa(block: Block): Part[] {
  const age = amount(block, 'age', 0, 2);
  const [texture, width] = [`cocoa_stage${age}`, 4 + age * 2];
  const paints = { side: crop(texture, [15 - width, 4, 15, 5 + width]), end: crop(texture, [0, 0, 4, 4]) };
  const pod = box([8 - width / 2, 11 - width, 1, 8 + width / 2, 12, 1 + width], paints);
  return facing(block, pod, sheet([8, 12, 0, 8, 16, 4], texture, [16, 0, 12, 4]));
}

function coralFan(block: Block): Part[] {
  const texture = block.name.replace('_wall_', '_');
  if (texture === block.name) {
    const leaf = tilted(sheet([0, 0, 8, 16, 14, 8], texture), 'x', -60, [8, 0, 8]);
    return QUARTER_TURNS.flatMap((y) => placed({ y }, leaf));
  }
  return facing(
    block,
    ...[-65, -110].map((angle) => tilted(sheet([0, 8, 16, 16, 23, 16], texture), 'x', angle, [8, 8, 16])),
  );
}

function azalea({ name }: Block): Part[] {
  return [post(16, 0, 16, { ...cubeTextures(name), down: null }), ...cross('azalea_plant', 0, 15, 16)];
}

function bigDripleaf(block: Block): Part[] {
  const stem = cross('big_dripleaf_stem', 0, block.name.endsWith('stem') ? 16 : 15, 14);
  if (block.name.endsWith('stem')) return stem;
  const angle = block.properties.tilt === 'full' ? -45 : block.properties.tilt === 'partial' ? -22 : 0;
  return [...stem, ...facing(block, tilted(flat('big_dripleaf_top', 15), 'x', angle, [8, 15, 16]))];
}

function smallDripleaf(block: Block): Part[] {
  const stem = cross(`small_dripleaf_stem_${halfOf(block)}`, 0, 16, 12);
  if (halfOf(block) === 'bottom') return stem;
  const leaf = (x: number, y: number, z: number): Part =>
    sheet([x, y, z, x + 7, y, z + 7], 'small_dripleaf_top', [0, 0, 8, 8]);
  return [...stem, ...facing(block, leaf(8, 3, 8), leaf(1, 8, 1), leaf(1, 12, 8))];
}

function sporeBlossom(): Part[] {
  const petal = tilted(sheet([0, 15.7, -8, 16, 15.7, 8], 'spore_blossom'), 'x', -24, [8, 15.7, 8]);
  return [flat('spore_blossom_base', 15.9), ...QUARTER_TURNS.flatMap((y) => placed({ y }, petal))];
}

function chorusPlant(block: Block): Part[] {
  const branches = FACE_NAMES.filter((side) => isOn(block, side));
  const branch = post(8, 12, 16, { side: block.name });
  return [post(8, 4, 12, block.name), ...branches.flatMap((side) => pointing(side, branch))];
}

function seaPickles(block: Block): Part[] {
  const spots = [
    [6, 6, 6],
    [1, 2, 4],
    [11, 10, 6],
    [2, 11, 5],
  ].slice(0, amount(block, 'pickles', 1, 4));
  const paints = { side: crop('sea_pickle', [0, 5, 4, 11]), up: crop('sea_pickle', [4, 1, 8, 5]) };
  return spots.map(([x, z, height]) => box([x, 0, z, x + 4, height, z + 4], paints));
}

function spike({ name, properties }: Block): Part[] {
  return cross(`${name}_${properties.vertical_direction ?? 'up'}_${properties.thickness ?? 'tip'}`);
}

function shelfMushroom(block: Block): Part[] {
  const size = amount(block, 'age', 0, 1) * 2;
  const cap = box([3 - size, 9, 9 - size, 13 + size, 11, 16], { all: 'shelf_mushroom', down: 'mushroom_block_inside' });
  return facing(block, cap, box([5 - size, 7, 12 - size, 11 + size, 9, 16], 'mushroom_block_inside'));
}

function potted({ name }: Block): Part[] {
  const pot = post(6, 0, 6, { side: 'flower_pot', down: crop('flower_pot', [5, 10, 11, 16]), up: 'dirt' });
  const plant = name.replace('potted_', '');
  if (plant === name) return [pot];
  if (plant === 'cactus') return [pot, post(4, 6, 16, cubeTextures(plant))];
  if (plant === 'bamboo') return [pot, post(2, 6, 16, { all: crop('bamboo_stalk', [0, 0, 2, 10]) })];
  if (!plant.endsWith('azalea_bush')) return [pot, ...cross(plant, 5, 17, 14)];
  return [
    pot,
    ...cross('azalea_plant', 5, 15, 10),
    post(8, 8, 16, { ...cubeTextures(plant.slice(0, -5)), down: null }),
  ];
}

export const PLANT_RULES: readonly ShapeRule[] = [
  [/^potted_|^flower_pot$/, potted],
  [/^(wheat|carrots|potatoes|beetroots|nether_wart)$/, cropRows],
  [/^(sweet_berry_bush|torchflower_crop)$/, (block) => cross(stageOf(block))],
  [/^(tall_grass|large_fern|lilac|rose_bush|peony|tall_seagrass)$/, tallPlant],
  [/^sunflower$/, sunflower],
  [/^pitcher_(crop|plant)$/, pitcher],
  [/^(melon|pumpkin)_stem$/, gourdStem],
  [/^attached_.+_stem$/, attachedStem],
  [/^(vine|glow_lichen|sculk_vein|resin_clump)$/, clinging],
  [/^(pink_petals|wildflowers|leaf_litter)$|_petals$|fallen_leaves|leaf_pile|(moss|clover)_patch/, groundCover],
  [/lily_?pad$|water_?lily$|^frogspawn$/, ({ name }) => [flat(name === 'frogspawn' ? name : 'lily_pad', 0.25)]],
  [/^bamboo$/, bamboo],
  [/^bamboo_sapling$/, () => cross('bamboo_stage0')],
  [/cactus$/, cactus],
  [/^cocoa$/, cocoa],
  [/coral_(wall_)?fan$/, coralFan],
  [/^(flowering_)?azalea$/, azalea],
  [/^big_dripleaf/, bigDripleaf],
  [/^small_dripleaf$/, smallDripleaf],
  [/^spore_blossom$/, sporeBlossom],
  [/^chorus_plant$/, chorusPlant],
  [/^chorus_flower$/, ({ name, properties }) => [post(14, 0, 15, properties.age === '5' ? `${name}_dead` : name)]],
  [/^sea_pickle$/, seaPickles],
  [/^(pointed_dripstone|sulfur_spike)$/, spike],
  [/^shelf_mushroom$/, shelfMushroom],
  [/^cave_vines/, (block) => cross(block.name + (isOn(block, 'berries') ? '_lit' : ''))],
  [/^mangrove_propagule$/, (block) => cross(block.name + (isOn(block, 'hanging') ? '_hanging' : ''))],
  [/^pale_hanging_moss$/, (block) => cross(block.name + (isOn(block, 'tip', true) ? '_tip' : ''))],
  [/_(bud|cluster)$/, ({ name, properties }) => pointing(properties.facing, ...cross(name))],
  [
    WORDS.plant,
    (block) => (/^(upper|lower)$/.test(block.properties.half ?? '') ? tallPlant(block) : cross(block.name)),
  ],
];
