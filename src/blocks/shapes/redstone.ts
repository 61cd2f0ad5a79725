import { firstKnown, materialTextures } from './cubes';
import { stick } from './lights';
import {
  amount,
  type Block,
  box,
  COMPASS,
  crop,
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
  yawOf,
} from './parts';

/** The curved rail's picture joins south and east. */
const CURVES = ['south_east', 'south_west', 'north_west', 'north_east'];

function rail(block: Block): Part[] {
  const shape = block.properties.shape ?? '';
  const texture = firstKnown(block.name + (isOn(block, 'powered') ? '_on' : '')) ?? block.name;
  const flat = (picture: string, y: number): Part => sheet([0, y, 0, 16, y, 16], picture);
  if (CURVES.includes(shape)) return placed({ y: CURVES.indexOf(shape) * 90 }, flat('rail_corner', 1));
  if (!shape.startsWith('ascending_')) return placed({ y: shape === 'east_west' ? 90 : 0 }, flat(texture, 1));
  const slope: Part = { ...flat(texture, 9), rotation: { origin: [8, 9, 8], axis: 'x', angle: 45, rescale: true } };
  return placed({ y: yawOf(shape.slice('ascending_'.length)) }, slope);
}

function wire(block: Block): Part[] {
  const line = 'redstone_dust_line0';
  const joined = COMPASS.map((side) => isOn(block, side));
  const isStraight = joined[0] === joined[2] && joined[1] === joined[3] && joined[0] !== joined[1];
  const dot = box([0, 0.3, 0, 16, 0.3, 16], { up: 'redstone_dust_dot' });
  const arms = COMPASS.filter((_, at) => joined[at]).flatMap((side) => {
    const climb = block.properties[side] === 'up' ? [box([0, 0, 0.25, 16, 16, 0.25], { south: line })] : [];
    return placed({ y: yawOf(side) }, box([0, 0.2, 0, 16, 0.2, 8], { up: line }), ...climb);
  });
  return isStraight ? arms : [dot, ...arms];
}

function button(block: Block): Part[] {
  return mounted(block, box([5, 0, 6, 11, isOn(block, 'powered') ? 1 : 2, 10], materialTextures(block.name).side));
}

function pressurePlate(block: Block): Part[] {
  const metal = block.name.replace('light_weighted', 'gold').replace('heavy_weighted', 'iron');
  const isPressed = isOn(block, 'powered') || amount(block, 'power', 0, 15) > 0;
  return [post(14, 0, isPressed ? 0.5 : 1, materialTextures(metal).side)];
}

function lever(block: Block): Part[] {
  const handle = tilted(stick('lever', 7, 1, 7), 'x', isOn(block, 'powered') ? -45 : 45, [8, 1, 8]);
  return mounted(block, box([5, 0, 4, 11, 3, 12], 'cobblestone'), handle);
}

/** A diode's `facing` is its input side, and its picture has the output at the top. */
function diode(block: Block): Part[] {
  const isPowered = isOn(block, 'powered');
  const torch = (isLit: boolean, x: number, z: number, height = 5): Part =>
    stick(isLit ? 'redstone_torch' : 'redstone_torch_off', x, 2, z, height);
  const torches =
    block.name === 'repeater'
      ? [torch(isPowered, 7, 2), torch(isPowered, 7, 4 + amount(block, 'delay', 1, 4) * 2)]
      : [torch(isPowered, 4, 11), torch(isPowered, 10, 11), torch(block.properties.mode === 'subtract', 7, 2, 3)];
  const base = post(16, 0, 2, { all: 'smooth_stone', up: block.name + (isPowered ? '_on' : '') });
  return placed({ y: yawOf(block.properties.facing) + 180 }, base, ...torches);
}

function piston(block: Block): Part[] {
  const isExtended = isOn(block, 'extended');
  const up = isExtended ? 'piston_inner' : block.name === 'piston' ? 'piston_top' : 'piston_top_sticky';
  const body = post(16, 0, isExtended ? 12 : 16, { side: 'piston_side', up, down: 'piston_bottom' });
  return pointing(block.properties.facing ?? 'north', body, ...(isExtended ? [pistonArm(12, 16)] : []));
}

function pistonArm(bottom: number, top: number): Part {
  return post(4, bottom, top, { side: crop('piston_side', [0, 0, top - bottom, 4], 90) });
}

function pistonHead({ properties }: Block): Part[] {
  const up = properties.type === 'sticky' ? 'piston_top_sticky' : 'piston_top';
  const plate = post(16, 12, 16, { side: 'piston_side', up, down: 'piston_top' });
  return pointing(properties.facing ?? 'north', plate, pistonArm(0, 12));
}

function hopper(block: Block): Part[] {
  const all = 'hopper_outside';
  const isSideways = (block.properties.facing ?? 'down') !== 'down';
  const spout = isSideways ? facing(block, box([6, 4, 0, 10, 8, 4], all)) : [post(4, 0, 4, all)];
  const inside = lining(2, 11, { side: all });
  const bowl = [post(16, 10, 16, { all, up: 'hopper_top' }), inside, post(12, 11, 11, { up: 'hopper_inside' })];
  return [...bowl, post(8, 4, 10, all), ...spout];
}

function tripwire(block: Block): Part[] {
  const isAcross = isOn(block, 'east') || isOn(block, 'west');
  const thread = sheet([0, 1.5, 7.75, 16, 1.5, 8.25], 'tripwire', [0, 4, 16, 6]);
  const isAlong = !isAcross || isOn(block, 'north') || isOn(block, 'south');
  return [...(isAcross ? [thread] : []), ...(isAlong ? placed({ y: 90 }, thread) : [])];
}

function tripwireHook(block: Block): Part[] {
  const ring = box([6.5, 4, 7, 9.5, 5, 10], { all: crop('tripwire_hook', [5, 3, 11, 9]) });
  return facing(block, box([6, 1, 14, 10, 9, 16], 'oak_planks'), box([7.3, 4, 10, 8.7, 5.4, 14], 'oak_planks'), ring);
}

function daylightDetector(block: Block): Part[] {
  const up = `daylight_detector${isOn(block, 'inverted') ? '_inverted' : ''}_top`;
  return [post(16, 0, 6, { all: 'daylight_detector_side', up })];
}

function sculkSensor({ name }: Block): Part[] {
  const tendril = tilted(
    sheet([-1, 8, 3, 7, 16, 3], 'sculk_sensor_tendril_inactive', [4, 8, 12, 16]),
    'y',
    45,
    [3, 8, 3],
  );
  const crystal = name.startsWith('calibrated') ? [post(4, 8, 15, 'amethyst_block')] : [];
  const base = post(16, 0, 8, { side: 'sculk_sensor_side', up: `${name}_top`, down: 'sculk_sensor_bottom' });
  return [base, ...crystal, ...[0, 90, 180, 270].flatMap((y) => placed({ y }, tendril))];
}

export const REDSTONE_RULES: readonly ShapeRule[] = [
  [/(^|_)(rail|track)$/, rail],
  [/^redstone_wire$/, wire],
  [/_button$/, button],
  [/_pressure_plate$/, pressurePlate],
  [/(^|_)lever$/, lever],
  [/^(repeater|comparator)$/, diode],
  [/^(sticky_)?piston$/, piston],
  [/^piston_head$/, pistonHead],
  [/hopper$/, hopper],
  [/^tripwire$/, tripwire],
  [/^tripwire_hook$/, tripwireHook],
  [/^daylight_detector$/, daylightDetector],
  [/^(calibrated_)?sculk_sensor$/, sculkSensor],
];
