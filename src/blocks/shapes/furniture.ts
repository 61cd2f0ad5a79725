import { FACE_NAMES } from '../../voxel/face';
import { cubeTextures } from './cubes';
import {
  alongAxis,
  amount,
  type Block,
  box,
  crop,
  cross,
  facing,
  isOn,
  lining,
  mounted,
  type Part,
  placed,
  pointing,
  post,
  type ShapeRule,
  sheet,
  tilted,
} from './parts';

export function cake(block: Block): Part[] {
  const bites = amount(block, 'bites', 0, 6);
  return [
    box([1 + bites * 2, 0, 1, 15, 8, 15], { ...cubeTextures('cake'), west: bites > 0 ? 'cake_inner' : 'cake_side' }),
  ];
}

/** Walls two thick with their rim, and whatever lies inside.  */
function tub(name: string, inner: string, contents: string, level: number): Part[] {
  const outside = post(16, 0, 16, { side: `${name}_side`, up: `${name}_top` });
  const surfaces = [
    post(12, level, level, { up: contents }),
    post(16, name === 'cauldron' ? 3 : 0, 4, { down: inner }),
  ];
  return [outside, lining(2, 2, { side: inner }), ...surfaces];
}

function cauldron(block: Block): Part[] {
  const empty = tub('cauldron', 'cauldron_inner', 'cauldron_inner', 4);
  const kind = block.name.replace(/_?cauldron/, '');
  const level = kind === 'lava' ? 3 : amount(block, 'level', kind ? 1 : 0, 3);
  const up = kind === 'powder_snow' ? kind : kind === 'lava' ? 'lava_still' : 'water_still';
  return level === 0 ? empty : [...empty, post(12, 6 + level * 3, 6 + level * 3, { up })];
}

function composter(block: Block): Part[] {
  const level = amount(block, 'level', 0, 8);
  const contents = level === 0 ? 'bottom' : level === 8 ? 'ready' : 'compost';
  return tub('composter', 'composter_side', `composter_${contents}`, Math.min(15, 2 + level * 2));
}

function anvil(block: Block): Part[] {
  const face = box([3, 10, 0, 13, 16, 16], { all: 'anvil', up: `${block.name}_top` });
  return facing(
    block,
    post(12, 0, 4, 'anvil'),
    box([4, 4, 3, 12, 5, 13], 'anvil'),
    box([6, 5, 4, 10, 10, 12], 'anvil'),
    face,
  );
}

function grindstone(block: Block): Part[] {
  const side = crop('grindstone_side', [0, 0, 12, 12]);
  const wheel = box([4, 4, 2, 12, 16, 14], { all: crop('grindstone_round', [0, 0, 8, 12]), west: side, east: side });
  const supports = [2, 12].flatMap((x) => [
    box([x, 0, 6, x + 2, 7, 10], 'dark_oak_log'),
    box([x, 7, 5, x + 2, 13, 11], { all: crop('grindstone_pivot', [0, 0, 6, 6]) }),
  ]);
  return mounted(block, wheel, ...supports);
}

function lectern(block: Block): Part[] {
  const slope = (part: Part): Part => tilted(part, 'x', -22, [8, 13, 8]);
  const desk = box([0.01, 12, 2, 15.99, 15, 15], { all: 'oak_planks', up: 'lectern_top' });
  const book = isOn(block, 'has_book') ? [slope(box([3, 15, 4, 13, 16, 12], 'bone_block_side'))] : [];
  return facing(
    block,
    post(16, 0, 2, 'oak_planks'),
    post(8, 2, 13, { side: 'stripped_oak_log' }),
    slope(desk),
    ...book,
  );
}

function stonecutter(block: Block): Part[] {
  const saw = sheet([1, 9, 8, 15, 16, 8], 'stonecutter_saw', [1, 9, 15, 16]);
  return facing(block, post(16, 0, 9, cubeTextures(block.name)), saw);
}

function brewingStand(): Part[] {
  const feet = [
    [9, 5],
    [2, 1],
    [2, 9],
  ].map(([x, z]) => box([x, 0, z, x + 6, 2, z + 6], 'brewing_stand_base'));
  const arm = sheet([8, 0, 8, 16, 16, 8], 'brewing_stand', [8, 0, 16, 16]);
  return [...feet, post(2, 0, 14, 'brewing_stand'), ...[0, 135, 225].map((angle) => tilted(arm, 'y', angle))];
}

function portalFrame(block: Block): Part[] {
  const eye = isOn(block, 'eye') ? [post(8, 13, 16, 'end_portal_frame_eye')] : [];
  return facing(block, post(16, 0, 13, { ...cubeTextures(block.name), down: 'end_stone' }), ...eye);
}

function dragonEgg({ name }: Block): Part[] {
  return [
    [10, 0, 2],
    [14, 2, 8],
    [12, 8, 11],
    [8, 11, 14],
    [4, 14, 16],
  ].map(([width, y0, y1]) => post(width, y0, y1, name));
}

function turtleEggs(block: Block): Part[] {
  const eggs = [
    [5, 4, 5, 7],
    [1, 8, 4, 5],
    [11, 7, 3, 4],
    [6, 11, 4, 4],
  ].slice(0, amount(block, 'eggs', 1, 4));
  const all = crop('turtle_egg', [1, 4, 5, 10]);
  return eggs.map(([x, z, width, height]) => box([x, 0, z, x + width, height, z + width], { all }));
}

function driedGhast(block: Block): Part[] {
  const all = crop('dried_ghast_hydration_0_top', [0, 0, 10, 10]);
  return facing(block, post(10, 0, 10, { all, north: crop('dried_ghast_hydration_0_north', [0, 0, 10, 10]) }));
}

function golemStatue(block: Block): Part[] {
  const metal = block.name.replace('_golem_statue', '').replace(/^copper$/, 'copper_block');
  const y = block.properties.copper_golem_pose === 'sitting' ? 0 : 4;
  const limb = (x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): Part =>
    box([x0, y0, z0, x1, y1, z1], { all: crop(metal, [2, 2, 2 + x1 - x0, 2 + y1 - y0]) });
  const body = [limb(4, 0, 5, 12, y + 6, 11), limb(1, y, 6, 4, y + 6, 10), limb(12, y, 6, 15, y + 6, 10)];
  const head = [limb(3.5, y + 6, 3, 12.5, y + 11, 13), limb(7, y + 5, 1, 9, y + 8, 3)];
  return facing(block, ...body, ...head, limb(7, y + 11, 7, 9, y + 14, 9), limb(6, y + 14, 6, 10, y + 18, 10));
}

function shrieker({ name }: Block): Part[] {
  return [
    post(16, 0, 8, { ...cubeTextures(name), up: `${name}_inner_top` }),
    post(14, 8, 15, { side: `${name}_side`, up: `${name}_top` }),
  ];
}

function bell(block: Block): Part[] {
  const metal = { side: crop('bell_side', [1, 0, 7, 7]), end: crop('bell_top', [0, 0, 8, 8]) };
  const body = [post(6, 6, 13, metal), post(8, 4, 6, metal)];
  const { attachment = 'floor' } = block.properties;
  if (attachment === 'ceiling') return [...body, post(2, 13, 16, 'dark_oak_planks')];
  const beam = box([7, 13, 0, 9, 15, attachment === 'single_wall' ? 13 : 16], 'dark_oak_planks');
  const frame = [
    box([2, 13, 7, 14, 15, 9], 'dark_oak_planks'),
    ...[0, 14].map((x) => box([x, 0, 6, x + 2, 16, 10], 'stone')),
  ];
  return [...body, ...facing(block, ...(attachment === 'floor' ? frame : [beam]))];
}

function table({ name }: Block): Part[] {
  const wood = name.replace(/[a-z]+$/, 'planks');
  const height = /table|desk/.test(name) ? 16 : 9;
  const legs = [0, 90, 180, 270].flatMap((y) => placed({ y }, box([2, 0, 2, 4, height - 2, 4], { side: wood })));
  return [post(height === 16 ? 16 : 13, height - 2, height, wood), ...legs];
}

function pipe(block: Block): Part[] {
  const branches = FACE_NAMES.filter((side) => isOn(block, side));
  if (branches.length === 0) return alongAxis(block, post(6, 0, 16, block.name));
  return [
    post(6, 5, 11, block.name),
    ...branches.flatMap((side) => pointing(side, post(6, 11, 16, { side: block.name }))),
  ];
}

/** A block in Bedrock Edition only. */
function itemFrame({ properties }: Block): Part[] {
  const edges = [
    [2, 0, 2, 14, 1, 3],
    [2, 0, 13, 14, 1, 14],
    [2, 0, 3, 3, 1, 13],
    [13, 0, 3, 14, 1, 13],
  ] as const;
  const back = box([3, 0, 3, 13, 0.5, 13], 'brown_terracotta');
  return pointing(properties.facing, back, ...edges.map((bounds) => box(bounds, 'birch_planks')));
}

export const FURNITURE_RULES: readonly ShapeRule[] = [
  [/(^|_)cake$/, cake],
  [/cauldron$/, cauldron],
  [/composter$/, composter],
  [/anvil$/, anvil],
  [/^grindstone$/, grindstone],
  [/lectern$/, lectern],
  [/^stonecutter$/, stonecutter],
  [/^brewing_stand$/, brewingStand],
  [/^enchanting_table$/, ({ name }) => [post(16, 0, 12, cubeTextures(name))]],
  [/^end_portal_frame$/, portalFrame],
  [/^(glow_)?frame$/, itemFrame],
  [/^dragon_egg$/, dragonEgg],
  [/^turtle_egg$/, turtleEggs],
  [/^sniffer_egg$/, () => [box([1, 0, 2, 15, 16, 14], { all: crop('sniffer_egg_not_cracked_top', [0, 0, 14, 12]) })]],
  [/^dried_ghast$/, driedGhast],
  [/copper_golem_statue$/, golemStatue],
  [/^sculk_shrieker$/, shrieker],
  [/^bell$/, bell],
  [/^heavy_core$/, ({ name }) => [post(8, 0, 8, { side: crop(name, [0, 8, 8, 16]), end: crop(name, [0, 0, 8, 8]) })]],
  [/^conduit$/, ({ name }) => [post(6, 5, 11, name)]],
  [
    /^decorated_pot$/,
    () => [
      post(14, 0, 16, 'terracotta'),
      post(6, 16, 17, { side: crop('terracotta', [0, 0, 6, 1]) }),
      post(8, 17, 20, { all: crop('terracotta', [0, 0, 8, 8]) }),
    ],
  ],
  [/(^|_)(pipe|cable|duct|tube|shaft|wire|rope|rod|pole|branch)$/, pipe],
  [
    /(^|_)(jar|vase|urn|bottle|pot)(?<!flower_pot)$/,
    ({ name }) => [post(8, 0, 10, name), post(5, 10, 12, 'oak_planks')],
  ],
  [
    /^(firefly|cicada|moonworm|butterfly|moth)$/,
    ({ name, properties }) => pointing(properties.facing, post(4, 0, 2, name)),
  ],
  [/(cob)?web$/, () => cross('cobweb')],
  [/(?<!ing|graphy)_(table|desk|chair|stool|bench)$/, table],
];
