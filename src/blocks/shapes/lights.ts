import { cake } from './furniture';
import {
  alongAxis,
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
} from './parts';

/** A torch or a lever's handle: both are drawn in the same columns of their textures. */
export function stick(texture: string, x: number, y: number, z: number, height = 10): Part {
  const paints = {
    side: crop(texture, [7, 6, 9, 6 + height]),
    up: crop(texture, [7, 6, 9, 8]),
    down: crop(texture, [7, 14, 9, 16]),
  };
  return { ...box([x, y, z, x + 2, y + height, z + 2], paints), shade: false };
}

function torch(block: Block): Part[] {
  const standing = block.name.replace('wall_', '');
  const texture = standing === 'redstone_torch' && !isOn(block, 'lit', true) ? 'redstone_torch_off' : standing;
  if (standing === block.name && (block.properties.facing ?? 'up') === 'up') return [stick(texture, 7, 0, 7)];
  return facing(block, tilted(stick(texture, 7, 3.5, 15), 'x', -22.5, [8, 3.5, 16]));
}

function lantern(block: Block): Part[] {
  const { name } = block;
  const y = isOn(block, 'hanging') ? 1 : 0;
  return [
    { ...post(6, y, y + 7, { side: crop(name, [0, 2, 6, 9]), end: crop(name, [0, 9, 6, 15]) }), shade: false },
    post(4, y + 7, y + 9, { side: crop(name, [1, 0, 5, 2]), up: crop(name, [1, 10, 5, 14]) }),
    ...cross(name, y + 9, y === 1 ? 16 : 11, 3, [11, 1, 14, y === 1 ? 8 : 3]),
  ];
}

export function chain(texture: string, bottom = 0, x = 8): Part[] {
  return [0, 3].map((u) => {
    const links = sheet([x - 1.5, bottom, 8, x + 1.5, 16, 8], texture, [u, 0, u + 3, 16 - bottom]);
    return tilted(links, 'y', u === 0 ? 45 : -45, [x, 8, 8]);
  });
}

function endRod({ name, properties }: Block): Part[] {
  const base = post(4, 0, 1, { side: crop(name, [2, 6, 6, 7]), end: crop(name, [2, 2, 6, 6]) });
  const rod = post(2, 1, 16, { side: crop(name, [0, 0, 2, 15]), up: crop(name, [2, 0, 4, 2]) });
  return pointing(properties.facing, base, { ...rod, shade: false });
}

function lightningRod({ name, properties }: Block): Part[] {
  const rod = post(2, 0, 12, { all: crop(name, [0, 4, 2, 16]), up: null });
  return pointing(properties.facing, rod, post(4, 12, 16, { all: crop(name, [0, 0, 4, 4]) }));
}

function candle(block: Block, [x, z, height]: readonly number[], y = 0): Part[] {
  const texture = block.name.replace('_cake', '') + (isOn(block, 'lit') ? '_lit' : '');
  const top = y + height;
  const wax = box([x, y, z, x + 2, top, z + 2], {
    side: crop(texture, [0, 8, 2, 8 + height]),
    up: crop(texture, [0, 6, 2, 8]),
  });
  const tip = isOn(block, 'lit') ? crop('candle_flame', [7, 6, 9, 8]) : crop(texture, [0, 5, 1, 6]);
  const wick = box([x + 0.6, top, z + 0.6, x + 1.4, top + (isOn(block, 'lit') ? 2 : 1), z + 1.4], {
    all: tip,
    down: null,
  });
  return [wax, { ...wick, shade: false }];
}

function candles(block: Block): Part[] {
  const spots = [
    [7, 7, 6],
    [10, 6, 5],
    [6, 10, 3],
    [4, 6, 4],
  ];
  return spots.slice(0, amount(block, 'candles', 1, 4)).flatMap((spot) => candle(block, spot));
}

function campfire(block: Block): Part[] {
  const [isLit, kind] = [isOn(block, 'lit', true), block.name.startsWith('soul') ? 'soul_campfire' : 'campfire'];
  const [bark, end] = [crop('campfire_log', [0, 0, 16, 4]), crop('campfire_log', [0, 4, 4, 8])];
  const logs = (y: number): Part[] =>
    [1, 11].map((z) => box([0, y, z, 16, y + 4, z + 4], { all: bark, west: end, east: end }));
  const ash = box([0, 0, 5, 16, 1, 11], { all: crop(isLit ? `${kind}_log_lit` : 'campfire_log', [0, 8, 16, 14]) });
  const turn = /east|west/.test(block.properties.facing ?? '') ? 0 : 90;
  const flames = isLit ? cross(`${kind}_fire`, 1, 17) : [];
  return [...placed({ y: turn }, ash, ...logs(0)), ...placed({ y: turn + 90 }, ...logs(3)), ...flames];
}

function fire(block: Block): Part[] {
  const texture = block.name.startsWith('soul') ? 'soul_fire_0' : 'fire_0';
  const flame = tilted(sheet([0, 0, 0.5, 16, 20, 0.5], texture), 'x', 8, [8, 0, 0]);
  const sides = ['north', 'east', 'south', 'west'].map((side) => isOn(block, side));
  const isOnFloor = !sides.includes(true);
  const walls = sides.flatMap((burns, at) => (burns || isOnFloor ? placed({ y: at * 90 }, flame) : []));
  return [...walls, ...(isOnFloor ? cross(texture, 0, 20) : [])];
}

function portal({ properties }: Block): Part[] {
  const faces = { north: 'nether_portal', south: 'nether_portal' };
  return placed({ y: properties.axis === 'z' ? 90 : 0 }, { ...box([0, 0, 6, 16, 16, 10], faces), shade: false });
}

export const LIGHT_RULES: readonly ShapeRule[] = [
  [/torch$/, torch],
  [/(?<!sea_|jack_o_)lantern$/, lantern],
  [/(^|_)chain$/, (block) => alongAxis(block, ...chain(block.name))],
  [/^end_rod$/, endRod],
  [/lightning_rod$/, lightningRod],
  [/candle_cake$/, (block) => [...cake(block), ...candle(block, [7, 7, 6], 8)]],
  [/candle$/, candles],
  [/campfire$/, campfire],
  [/(^|_)fire$/, fire],
  [/^end_portal$/, () => [sheet([0, 12, 0, 16, 12, 16], 'end_portal')]],
  [/portal$/, portal],
];
