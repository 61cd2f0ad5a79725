import { FACE_NAMES } from '../../voxel/face';
import { isKnownTexture } from '../textures/averages';
import { WORDS } from '../words';
import {
  alongAxis,
  amount,
  type Block,
  box,
  crop,
  facing,
  isOn,
  lining,
  type Paints,
  type Part,
  placed,
  pointing,
  post,
  type ShapeRule,
  WHOLE,
  WHOLE_TEXTURE,
  yawOf,
} from './parts';

interface CubeTextures extends Paints {
  side: string;
  up: string;
  down: string;
}

/** Blocks whose textures are not named after them: the side, then the top and the bottom where those differ. */
const BORROWED: readonly [RegExp, string][] = [
  [/^(.+)_wood$/, '$1_log'],
  [/^(.+)_hyphae$/, '$1_stem'],
  [/^smooth_(.*sandstone)$/, '$1_top'],
  [/^((?:cut|chiseled)_(.*sandstone))$/, '$1 $2_top'],
  [/^smooth_quartz$/, 'quartz_block_bottom'],
  [/^quartz_block$/, 'quartz_block_side quartz_block_top'],
  [/^(snow|magma)_block$/, '$1'],
  [/^dried_kelp_block$/, 'dried_kelp_side dried_kelp_top'],
  [/^(grass_block|podzol|mycelium|dirt_path)$/, '$1_side $1_top dirt'],
  [/^(.+_nylium)$/, '$1_side $1 netherrack'],
  [/^bookshelf$/, 'bookshelf oak_planks'],
  [/^jukebox$/, 'jukebox_side jukebox_top jukebox_side'],
  [/^(crafting_table)$/, '$1_side $1_top oak_planks'],
  [/^(cartography_table)$/, '$1_side3 $1_top dark_oak_planks'],
  [/^(carved_pumpkin|jack_o_lantern)$/, 'pumpkin_side pumpkin_top'],
  [/^(dispenser|dropper)$/, 'furnace_side furnace_top'],
  [/^(suspicious_(?:sand|gravel)|frosted_ice)$/, '$1_0'],
  [/^(crafter)$/, '$1_east $1_top $1_bottom'],
  [/^(trial_spawner)$/, '$1_side_inactive $1_top_inactive $1_bottom'],
  [/^(vault)$/, '$1_side_off $1_top $1_bottom'],
];

export function firstKnown(...textures: string[]): string | undefined {
  return textures.find(isKnownTexture);
}

export function cubeTextures(name: string): CubeTextures {
  const rule = BORROWED.find(([pattern]) => pattern.test(name));
  if (rule) {
    const [side, up = side, down = up] = name.replace(...rule).split(' ');
    return { side, up, down };
  }
  const side = firstKnown(`${name}_side`) ?? name;
  const isUnknownLog = !isKnownTexture(side) && WORDS.log.test(name);
  const up = isUnknownLog ? `${name}_top` : (firstKnown(`${name}_top`, `${name}_end`) ?? side);
  return { side, up, down: firstKnown(`${name}_bottom`) ?? up };
}

/** The textures of what a stair, slab or fence is made of: `oak_stairs` of oak planks, `brick_wall` of bricks. */
export function materialTextures(name: string): CubeTextures {
  const stem = name.replace(/^petrified_|^double_|_(fence_gate|pressure_plate|(wall_)?(hanging_)?sign|[a-z]+)$/g, '');
  const kinds = [`${stem}_planks`, `${stem}s`, stem, `${stem}_block`].map(cubeTextures);
  const isWood = !WORDS.notWood.test(stem) && !/_walls?$/.test(name);
  return kinds.find(({ side }) => isKnownTexture(side)) ?? kinds[isWood ? 0 : 2];
}

export function plainCube(block: Block): Part[] {
  const { name } = block;
  const textures = cubeTextures(name);
  const variant = isOn(block, 'lit') ? '_on' : block.properties.honey_level === '5' ? '_honey' : '';
  const north = firstKnown(`${name}_front${variant}`, `${name}_front`);
  if (north) return facing(block, box(WHOLE, { ...textures, north }));
  return alongAxis(block, box(WHOLE, textures));
}

function withFront(block: Block, north: string): Part[] {
  return facing(block, box(WHOLE, { ...cubeTextures(block.name), north }));
}

function soil(block: Block): Part[] {
  const textures = cubeTextures(block.name);
  return [box(WHOLE, isOn(block, 'snowy') ? { side: 'grass_block_snow', up: 'snow', down: 'dirt' } : textures)];
}

function hugeMushroom(block: Block): Part[] {
  const paints = FACE_NAMES.map((face) => [face, isOn(block, face, true) ? block.name : 'mushroom_block_inside']);
  return [box(WHOLE, Object.fromEntries(paints))];
}

function dispenser(block: Block): Part[] {
  const direction = block.properties.facing;
  if (direction !== 'up' && direction !== 'down') return withFront(block, `${block.name}_front`);
  return pointing(direction, box(WHOLE, { all: 'furnace_top', up: `${block.name}_front_vertical` }));
}

function workbench({ name }: Block): Part[] {
  return [box(WHOLE, { ...cubeTextures(name), north: `${name}_front`, west: `${name}_front` })];
}

function observer(block: Block): Part[] {
  const [up, south] = [crop('observer_top', WHOLE_TEXTURE, 180), `observer_back${isOn(block, 'powered') ? '_on' : ''}`];
  return facing(block, box(WHOLE, { side: 'observer_side', end: up, north: 'observer_front', south }));
}

function commandBlock(block: Block): Part[] {
  const { name } = block;
  const side = `${name}_${isOn(block, 'conditional') ? 'conditional' : 'side'}`;
  return pointing(block.properties.facing ?? 'north', box(WHOLE, { side, up: `${name}_front`, down: `${name}_back` }));
}

function barrel(block: Block): Part[] {
  const up = isOn(block, 'open') ? 'barrel_top_open' : 'barrel_top';
  return pointing(block.properties.facing ?? 'north', box(WHOLE, { ...cubeTextures('barrel'), up }));
}

function chiseledBookshelf(block: Block): Part[] {
  const slots = [0, 1, 2, 3, 4, 5].map((slot) => {
    const [right, left] = [
      [16, 11],
      [11, 5],
      [5, 0],
    ][slot % 3];
    const north = `chiseled_bookshelf_${isOn(block, `slot_${slot}_occupied`) ? 'occupied' : 'empty'}`;
    return box([left, slot < 3 ? 8 : 0, 0, right, slot < 3 ? 16 : 8, 16], { north });
  });
  return facing(block, box(WHOLE, { ...cubeTextures(block.name), north: null }), ...slots);
}

function respawnAnchor(block: Block): Part[] {
  const charges = amount(block, 'charges', 0, 4);
  const up = `respawn_anchor_top${charges === 0 ? '_off' : ''}`;
  return [box(WHOLE, { side: `respawn_anchor_side${charges}`, up, down: 'respawn_anchor_bottom' })];
}

function creakingHeart(block: Block): Part[] {
  const state = block.properties.creaking_heart_state;
  const suffix = state === 'awake' || state === 'dormant' ? `_${state}` : '';
  return alongAxis(block, box(WHOLE, { side: `creaking_heart${suffix}`, end: `creaking_heart_top${suffix}` }));
}

function oriented(block: Block, north: string): Part[] {
  const direction = (block.properties.orientation ?? '').split('_')[0];
  return withFront({ ...block, properties: { facing: direction } }, north);
}

function glazed({ name, properties }: Block): Part[] {
  const turned = (rotation: number): Paints['all'] => crop(name, WHOLE_TEXTURE, rotation);
  const paints = { all: name, north: turned(90), south: turned(270), east: turned(180) };
  return placed({ y: yawOf(properties.facing) + 180 }, box(WHOLE, paints));
}

const whole = (texture: string): Part[] => [box(WHOLE, texture)];
const suffixIf = (block: Block, property: string): string => (isOn(block, property) ? `_${property}` : '');

export const CUBE_RULES: readonly ShapeRule[] = [
  [/^(grass_block|podzol|mycelium)$/, soil],
  [/mushroom_(block|stem)$/, hugeMushroom],
  [/^(carved_pumpkin|jack_o_lantern)$/, (block) => withFront(block, block.name)],
  [/^(dispenser|dropper)$/, dispenser],
  [/^(crafting|fletching|smithing)_table$/, workbench],
  [/^observer$/, observer],
  [/^(chain_|repeating_)?command_block$/, commandBlock],
  [/^barrel$/, barrel],
  [/^chiseled_bookshelf$/, chiseledBookshelf],
  [/^respawn_anchor$/, respawnAnchor],
  [/^creaking_heart$/, creakingHeart],
  [/^crafter$/, (block) => oriented(block, 'crafter_north')],
  [/^jigsaw$/, (block) => oriented(block, 'jigsaw_top')],
  [/^vault$/, (block) => withFront(block, 'vault_front_off')],
  [/_glazed_terracotta$/, glazed],
  [/^redstone_lamp$/, (block) => whole(isOn(block, 'lit') ? 'redstone_lamp_on' : 'redstone_lamp')],
  [/copper_bulb$/, (block) => whole(block.name + suffixIf(block, 'lit') + suffixIf(block, 'powered'))],
  [/^test_block$/, ({ properties }) => whole(firstKnown(`test_block_${properties.mode}`) ?? 'test_block_start')],
  [/spawner$/, (block) => [...plainCube(block), lining(0.1, 0, { side: cubeTextures(block.name).side })]],
  [/^end_gateway$/, () => whole('end_portal')],
  [/^slime_block$/, ({ name }) => [post(10, 3, 13, name), ...whole(name)]],
  [/^beacon$/, () => [post(12, 0.1, 3, 'obsidian'), post(10, 3, 14, 'beacon'), ...whole('glass')]],
];
