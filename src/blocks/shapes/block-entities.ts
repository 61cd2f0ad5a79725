/** Blocks that the game draws in code. Each keeps our own textures unless a pack has its `entity/…` sheet. */
import type { FaceName } from '../bake';
import { firstKnown, materialTextures } from './cubes';
import { chain } from './lights';
import {
  amount,
  type Block,
  box,
  crop,
  facing,
  type Paints,
  type Part,
  placed,
  pointing,
  post,
  type ShapeRule,
  WHOLE_TEXTURE,
} from './parts';

/** Where a box is unfolded on a sheet: its corner, then its width, height and depth, in pixels of a sheet 64 wide. */
type Net = readonly [u: number, v: number, width: number, height: number, depth: number];

function onSheet(name: string, pixels: number[], rotation?: number): Paints['all'] {
  return crop(
    name,
    pixels.map((at) => at / 4),
    rotation,
  );
}

function skinned(block: Block, part: Part, sheet: string, [u, v, w, h, d]: Net, isUpsideDown = false): Part {
  if (!block.hasSheet(sheet)) return part;
  const side = (left: number, width: number): number[] =>
    isUpsideDown ? [left + width, v + d + h, left, v + d] : [left, v + d, left + width, v + d + h];
  const [top, bottom] = [
    [u + d + w, v + d, u + d, v],
    [u + d + 2 * w, v, u + d + w, v + d],
  ];
  const [front, back] = [side(u + d, w), side(u + 2 * d + w, w)];
  const areas = isUpsideDown
    ? { up: bottom, down: top, north: back, south: front }
    : { up: top, down: bottom, north: front, south: back };
  const all = { ...areas, east: side(u, d), west: side(u + d + w, d) };
  const names = Object.keys(part.faces) as FaceName[];
  return { ...part, faces: Object.fromEntries(names.map((face) => [face, onSheet(sheet, all[face])])) };
}

function turnedByRotation(block: Block, ...parts: Part[]): Part[] {
  return placed({ y: amount(block, 'rotation', 0, 15) * 22.5 + 180 }, ...parts);
}

function chest(block: Block): Part[] {
  const { type } = block.properties;
  const copper = /^(\w+_)?copper_chest$/.exec(block.name);
  const kind = copper
    ? `copper_${copper[1] ?? ''}`.slice(0, -1)
    : (/^(ender|trapped)_/.exec(block.name)?.[1] ?? 'normal');
  const isDouble = type === 'left' || type === 'right';
  const sheet = `entity/chest/${kind}${isDouble ? `_${type}` : ''}`;
  const [x0, x1] = [type === 'right' ? 0 : 1, type === 'left' ? 16 : 15];
  // The halves of a double chest leave out the frame where they meet.
  const [west, east] = [type === 'right' ? 2 : 1, type === 'left' ? 14 : 15];
  const own = `${kind === 'trapped' ? 'normal' : kind}_chest`;
  const walls = (top: number, bottom: number): Paints => ({
    side: `${own}_side`,
    south: crop(`${own}_side`, [west, top, east, bottom]),
    north: crop(`${own}_side`, [16 - east, top, 16 - west, bottom]),
    ...(isDouble && { [type === 'left' ? 'east' : 'west']: null }),
  });
  const end = crop(`${own}_top`, [west, 1, east, 15]);
  const latchX = type === 'left' ? 15 : type === 'right' ? 0 : 7;
  const latch = box([latchX, 7, 0, latchX + (isDouble ? 1 : 2), 11, 1], {
    all: crop('iron_block', [6, 6, 8, 10]),
    south: null,
  });
  return facing(
    block,
    skinned(block, box([x0, 0, 1, x1, 9, 15], { ...walls(7, 16), down: end }), sheet, [0, 19, x1 - x0, 9, 14], true),
    skinned(block, box([x0, 9, 1, x1, 14, 15], { ...walls(2, 7), up: end }), sheet, [0, 0, x1 - x0, 5, 14], true),
    skinned(block, latch, sheet, [0, 0, isDouble ? 1 : 2, 4, 1], true),
  );
}

function bed(block: Block): Part[] {
  const colour = block.name.replace(/_?bed$/, '');
  const isHead = block.properties.part === 'head';
  if (colour === 'straw')
    return facing(
      block,
      post(16, 0, 4, 'hay_block_top'),
      ...(isHead ? [box([1, 4, 1, 15, 5, 7], 'hay_block_side')] : []),
    );
  const sheet = `entity/bed/${colour}`;
  const legs = [0, 13].map((x) => {
    const leg = box([x, 0, isHead ? 0 : 13, x + 3, 3, isHead ? 3 : 16], { all: 'oak_planks', up: null });
    return skinned(block, leg, sheet, [50, 0, 3, 3, 3]);
  });
  if (block.hasSheet(sheet)) {
    const v = isHead ? 6 : 28;
    const strip = (left: number, right: number, rotation?: number): Paints['all'] =>
      onSheet(sheet, [left, v, right, v + 16], rotation);
    const tip = isHead ? { north: onSheet(sheet, [6, 0, 22, 6], 180) } : { south: onSheet(sheet, [22, 28, 38, 22]) };
    const mattress = post(16, 3, 9, {
      up: strip(6, 22),
      down: strip(28, 44),
      west: strip(0, 6, 270),
      east: strip(22, 28, 90),
      ...tip,
    });
    return facing(block, mattress, ...legs);
  }
  const blanket = box([0, 5, isHead ? 8 : 0, 16, 9, 16], { all: `${colour}_wool`, down: null });
  const pillow = isHead ? [box([0, 5, 0, 16, 8.5, 8], { all: 'white_wool', down: null, south: null })] : [];
  return facing(block, post(16, 3, 5, { all: 'oak_planks', up: null }), blanket, ...pillow, ...legs);
}

const woodOf = ({ name }: Block): string => name.replace(/(_wall)?(_hanging)?_sign$/, '');

export function sign(block: Block): Part[] {
  const { side } = materialTextures(block.name);
  const sheet = `entity/signs/${woodOf(block)}`;
  const board = (y: number, z: number): Part =>
    skinned(block, box([0, y, z, 16, y + 8, z + 1.4], { all: crop(side, [0, 4, 16, 12]) }), sheet, [0, 0, 24, 12, 2]);
  if (block.name.includes('wall_')) return facing(block, board(4.3, 14.3));
  const stake = post(1.4, 0, 9.3, { side: firstKnown(`${woodOf(block)}_log`) ?? side });
  return turnedByRotation(block, board(9.3, 7.3), skinned(block, stake, sheet, [0, 14, 2, 14, 2]));
}

function hangingSign(block: Block): Part[] {
  const wood =
    firstKnown(`stripped_${woodOf(block)}_log`, `stripped_${woodOf(block)}_stem`) ?? materialTextures(block.name).side;
  const sheet = `entity/signs/hanging/${woodOf(block)}`;
  const parts = [
    skinned(block, box([1, 0, 7, 15, 10, 9], wood), sheet, [0, 12, 14, 10, 2]),
    ...[3, 13].flatMap((x) => chain('iron_chain', 10, x)),
  ];
  if (!block.name.includes('wall_')) return turnedByRotation(block, ...parts);
  return facing(block, ...parts, skinned(block, box([0, 14, 6, 16, 16, 10], wood), sheet, [0, 0, 16, 2, 4]));
}

function banner(block: Block): Part[] {
  const wool = crop(block.name.replace(/(wall_)?banner$/, 'wool'), WHOLE_TEXTURE);
  const hung = (top: number, z: number): Part[] => [
    ...[0, 13.3].map((drop) => box([1.3, top - drop - 13.3, z - 0.7, 14.7, top - drop, z], { all: wool })),
    box([1.3, top - 1.4, z, 14.7, top, z + 1.4], { all: crop('oak_planks', [0, 0, 14, 2]) }),
  ];
  if (block.name.includes('wall_')) return facing(block, ...hung(13.7, 14.4));
  return turnedByRotation(
    block,
    ...hung(29.3, 7.3),
    post(1.4, 0, 28, { side: crop('stripped_oak_log', [0, 0, 2, 16]) }),
  );
}

function shulkerBox(block: Block): Part[] {
  const sheet = `entity/shulker/${`shulker_${block.name.replace(/_?shulker_box$/, '')}`.replace(/_$/, '')}`;
  if (!block.hasSheet(sheet)) {
    return pointing(block.properties.facing, post(16, 0, 16, { side: block.name, end: `${block.name}_lid` }));
  }
  const lid = skinned(block, post(16, 4, 16, { all: sheet, down: null }), sheet, [0, 0, 16, 12, 16]);
  const base = skinned(block, post(15.98, 0, 8, { all: sheet, up: null }), sheet, [0, 28, 16, 8, 16]);
  return pointing(block.properties.facing, lid, base);
}

const HEAD_SHEETS = new Map([
  ['skeleton', 'skeleton/skeleton'],
  ['wither_skeleton', 'skeleton/wither_skeleton'],
  ['zombie', 'zombie/zombie'],
  ['creeper', 'creeper/creeper'],
  ['piglin', 'piglin/piglin'],
  ['player', 'player/wide/steve'],
]);

/** Our head textures hold the face, the side, the top and the back in their four quarters. */
function head(block: Block): Part[] {
  const mob = block.name.replace(/(_wall)?_(head|skull)$/, '');
  const texture = `${mob}_head`;
  const [y, z] = block.name.includes('_wall_') ? [4, 8] : [0, 4];
  const width = mob === 'piglin' ? 10 : 8;
  const quarter = (u: number, v: number): Paints['all'] => crop(texture, [u, v, u + 8, v + 8]);
  const paints = { north: quarter(0, 0), side: quarter(8, 0), end: quarter(0, 8), south: quarter(8, 8) };
  const skull = box([8 - width / 2, y, z, 8 + width / 2, y + 8, z + 8], paints);
  const parts = [skinned(block, skull, `entity/${HEAD_SHEETS.get(mob) ?? mob}`, [0, 0, width, 8, 8])];
  if (mob === 'dragon') {
    const all = quarter(8, 8);
    parts.push(
      box([5, y, z - 8, 11, y + 4, z], { all }),
      ...[5, 10].map((x) => box([x, y + 8, z + 3, x + 1, y + 11, z + 7], { all })),
    );
  }
  return y === 0 ? placed({ y: amount(block, 'rotation', 0, 15) * 22.5 }, ...parts) : facing(block, ...parts);
}

export const BLOCK_ENTITY_RULES: readonly ShapeRule[] = [
  [/chest$/, chest],
  [/(^|_)bed$/, bed],
  [/_hanging_sign$/, hangingSign],
  [/_sign$/, sign],
  [/_banner$/, banner],
  [/shulker_box$/, shulkerBox],
  [/(?<!piston)_(head|skull)$/, head],
];
