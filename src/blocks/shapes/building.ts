import { FACE_NAMES, FACE_NORMALS, FACES } from '../../voxel/face';
import { cubeTextures, firstKnown, materialTextures } from './cubes';
import {
  amount,
  type Block,
  type Bounds,
  box,
  COMPASS,
  crop,
  facing,
  isOn,
  type Paints,
  type Part,
  placed,
  post,
  type ShapeRule,
  sheet,
  WHOLE_TEXTURE,
  yawOf,
} from './parts';

/** Rectangles of a two by two grid, the largest first, as corner and size. */
const PATCHES = ['0022', '0021', '0121', '0012', '1012', '0011', '1011', '0111', '1111'].map((patch) =>
  [...patch].map(Number),
);

/** The surface of a block made of eighths, in the fewest quads, so that a stair's back and base stay whole faces. */
function eighths(isFilled: (cell: number[]) => boolean, paints: Paints): Part[] {
  const parts: Part[] = [];
  const isSolid = (cell: number[]): boolean => cell.every((at) => at === 0 || at === 1) && isFilled(cell);
  for (const face of FACES) {
    const normal = FACE_NORMALS[face];
    const across = normal.findIndex((step) => step !== 0);
    const inPlane = (depth: number, a: number, b: number): number[] => [a, b].toSpliced(across, 0, depth);
    for (const layer of [0, 1]) {
      const open = [0, 1, 2, 3].map(
        (at) => isSolid(inPlane(layer, at & 1, at >> 1)) && !isSolid(inPlane(layer + normal[across], at & 1, at >> 1)),
      );
      for (const [a, b, width, height] of PATCHES) {
        const cells = [0, 1, 2, 3].filter((at) => (width === 2 || (at & 1) === a) && (height === 2 || at >> 1 === b));
        if (!cells.every((at) => open[at])) continue;
        for (const at of cells) open[at] = false;
        const [from, to] = [inPlane(layer, a, b), inPlane(layer + 1, a + width, b + height)];
        const faces = { [FACE_NAMES[face]]: box([0, 0, 0, 0, 0, 0], paints).faces[FACE_NAMES[face]] };
        parts.push({ from: from.map((at) => at * 8), to: to.map((at) => at * 8), faces });
      }
    }
  }
  return parts;
}

export function stairs({ name, properties }: Block): Part[] {
  const [corner, hand] = (properties.shape ?? '').split('_');
  const ahead = yawOf(properties.facing) / 90;
  const beside = (ahead + (hand === 'left' ? 3 : 1)) % 4;
  const lies = (direction: number, [x, , z]: number[]): boolean => [z === 0, x === 1, z === 1, x === 0][direction];
  const isFilled = (cell: number[]): boolean => {
    if (cell[1] === (properties.half === 'top' ? 1 : 0)) return true;
    if (corner === 'inner') return lies(ahead, cell) || lies(beside, cell);
    return lies(ahead, cell) && (corner !== 'outer' || lies(beside, cell));
  };
  return eighths(isFilled, materialTextures(name));
}

export function slab({ name, properties }: Block): Part[] {
  const type = name.startsWith('double_') ? 'double' : (properties.type ?? properties.half);
  const textures = materialTextures(name);
  const side = firstKnown(`${name}_side`) ?? textures.side;
  return [
    box([0, type === 'top' ? 8 : 0, 0, 16, type === 'top' || type === 'double' ? 16 : 8, 16], { ...textures, side }),
  ];
}

/** For each connected side, parts drawn towards the north and turned to it. */
function arms(block: Block, partsOf: (side: string) => Part[]): Part[] {
  const sides = COMPASS.filter((side) => isOn(block, side));
  return sides.flatMap((side) => placed({ y: yawOf(side), uvlock: true }, ...partsOf(side)));
}

export function fence(block: Block): Part[] {
  const { side } = materialTextures(block.name);
  const rails = [6, 12].map((y) => box([7, y, 0, 9, y + 3, 6], { all: side, north: null, south: null }));
  return [post(4, 0, 16, side), ...arms(block, () => rails)];
}

export function wall(block: Block): Part[] {
  const { side } = materialTextures(block.name);
  const hasPost = isOn(block, 'up', true) || !COMPASS.some((towards) => isOn(block, towards));
  const arm = (towards: string): Part[] => {
    const height = block.properties[towards] === 'tall' ? 16 : 14;
    return [box([5, 0, 0, 11, height, hasPost ? 4 : 8], { all: side, south: hasPost ? null : side })];
  };
  return [...(hasPost ? [post(8, 0, 16, side)] : []), ...arms(block, arm)];
}

export function fenceGate(block: Block): Part[] {
  const { side } = materialTextures(block.name);
  const drop = isOn(block, 'in_wall') ? 3 : 0;
  const bar = ([x0, y0, z0, x1, y1, z1]: Bounds): Part => box([x0, y0 - drop, z0, x1, y1 - drop, z1], side);
  const leaves = isOn(block, 'open')
    ? [0, 14].flatMap((x): Bounds[] => [
        [x, 6, 1, x + 2, 15, 3],
        [x, 6, 3, x + 2, 9, 7],
        [x, 12, 3, x + 2, 15, 7],
      ])
    : ([
        [6, 9, 7, 10, 12, 9],
        [2, 6, 7, 14, 9, 9],
        [2, 12, 7, 14, 15, 9],
      ] as const);
  const posts = [0, 14].map((x) => bar([x, 5, 7, x + 2, 16, 9]));
  return placed({ y: yawOf(block.properties.facing), uvlock: true }, ...posts, ...leaves.map(bar));
}

function pane(block: Block): Part[] {
  const texture = block.name.replace(/_pane$/, '');
  const isBars = texture === block.name;
  const edge = isBars ? texture : `${block.name}_top`;
  const [north, east, south, west] = COMPASS.map((side) => isOn(block, side));
  const run = (y: number, near: boolean, far: boolean): Part[] => {
    const [from, to] = [near ? 0 : 7, far ? 16 : 9];
    const rim = box([7, 0, from, 9, 16, to], { end: edge, north: near ? null : edge, south: far ? null : edge });
    return placed({ y }, rim, box([isBars ? 8 : 7, 0, from, isBars ? 8 : 9, 16, to], { west: texture, east: texture }));
  };
  return [
    ...(north || south || !(east || west) ? run(0, north, south) : []),
    ...(east || west ? run(90, east, west) : []),
  ];
}

export function door(block: Block): Part[] {
  const { name, properties } = block;
  const isUpper = properties.half === 'upper';
  const texture = `${name}_${isUpper ? 'top' : 'bottom'}`;
  const [isRight, isOpen] = [properties.hinge === 'right', isOn(block, 'open')];
  const faces = [crop(texture, WHOLE_TEXTURE), crop(texture, [16, 0, 0, 16])];
  const [south, north] = isRight === isOpen ? faces : faces.toReversed();
  const edge = crop(texture, [0, 0, 3, 16]);
  const cap = { [isUpper ? 'up' : 'down']: crop(texture, isUpper ? [0, 0, 16, 3] : [0, 13, 16, 16]) };
  const swing = isOpen ? (isRight ? 270 : 90) : 0;
  return placed(
    { y: yawOf(properties.facing) + swing },
    box([0, 0, 13, 16, 16, 16], { side: edge, north, south, ...cap }),
  );
}

export function trapdoor(block: Block): Part[] {
  const { name, properties } = block;
  const paints = { end: name, side: crop(name, [0, 0, 16, 3]) };
  const y = properties.half === 'top' && !isOn(block, 'open') ? 13 : 0;
  return placed(
    { x: isOn(block, 'open') ? 90 : 0, y: yawOf(properties.facing) },
    box([0, y, 0, 16, y + 3, 16], paints),
  );
}

function carpet({ name }: Block): Part[] {
  const stem = name.replace(/_?carpet$/, '');
  return [post(16, 0, 1, firstKnown(`${stem}_wool`, `${stem}_block`) ?? `${stem}_wool`)];
}

function mossCarpet(block: Block): Part[] {
  const climbing = (side: string): Part[] => [
    sheet([0, 0, 0.2, 16, 16, 0.2], `${block.name}_side_${block.properties[side] === 'tall' ? 'tall' : 'small'}`),
  ];
  const sides = arms(block, climbing);
  return isOn(block, 'bottom', true) || sides.length === 0 ? [post(16, 0, 1, block.name), ...sides] : sides;
}

export function layers(block: Block): Part[] {
  return [post(16, 0, amount(block, 'layers', 1, 8) * 2, block.name)];
}

function scaffolding(block: Block): Part[] {
  const side = 'scaffolding_side';
  const legs = [0, 90, 180, 270].flatMap((y) => placed({ y }, box([0, 0, 0, 2, 14, 2], { side })));
  const decks = isOn(block, 'bottom') ? [14, 0.01] : [14];
  return [
    ...legs,
    ...decks.map((y) =>
      post(y === 14 ? 16 : 15.9, y, y + 2, { side: crop(side, [0, 0, 16, 2]), end: 'scaffolding_top' }),
    ),
  ];
}

function shelf(block: Block): Part[] {
  const wood = block.name.replace(/_shelf$/, '');
  const all = firstKnown(`stripped_${wood}_log`, `stripped_${wood}_stem`) ?? `${wood}_planks`;
  const ledges = [0, 12].map((y) => box([0, y, 11, 16, y + 4, 13], { all, south: null }));
  return facing(block, box([0, 0, 13, 16, 16, 16], all), ...ledges);
}

function farmland(block: Block): Part[] {
  return [post(16, 0, 15, { all: 'dirt', up: block.properties.moisture === '7' ? 'farmland_moist' : 'farmland' })];
}

export const BUILDING_RULES: readonly ShapeRule[] = [
  [/_stairs?$/, stairs],
  [/_slab$/, slab],
  [/_fence$/, fence],
  [/_gate$/, fenceGate],
  [/_wall$/, wall],
  [/_(pane|bars)$/, pane],
  [/trap_?door$/, trapdoor],
  [/(^|_)door$/, door],
  [/^pale_moss_carpet$/, mossCarpet],
  [/carpet$/, carpet],
  [/^snow$/, layers],
  [/farmland$/, farmland],
  [/_path$/, () => [post(16, 0, 15, cubeTextures('dirt_path'))]],
  [/ladder$/, (block) => facing(block, sheet([0, 0, 15.2, 16, 16, 15.2], 'ladder'))],
  [/scaffolding$/, scaffolding],
  [/_shelf$/, shelf],
];
