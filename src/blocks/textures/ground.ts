import { mixColours, toRgb } from '../texture';
import type { Canvas, Painter, PaintRule } from './canvas';
import { averageOf, colourInName, hashOf } from './guesses';
import { bevel, cobbles, courses, cracks, depthOf, fringe, grain, material, patches, ring, speckle } from './patterns';

const MOSS = 0x5c7040;
const TAU = Math.PI * 2;

const ORES = new Map([
  ['coal', 0x26262a],
  ['iron', 0xd8af93],
  ['copper', 0xe0784c],
  ['gold', 0xfcd84a],
  ['redstone', 0xe01010],
  ['lapis', 0x2050c8],
  ['diamond', 0x58ecec],
  ['emerald', 0x20d860],
  ['quartz', 0xeae0d6],
  ['gilded', 0xe8a828],
]);

const stone: Painter = (canvas) => grain(canvas, 1, 5, 16);
const slate: Painter = (canvas) => grain(canvas, 1, 4, 16);

function dirt(canvas: Canvas): void {
  grain(canvas, 0.75, 11, 11);
  speckle(canvas, 4, mixColours(averageOf('dirt').colour, 0x909090, 0.7));
}

function netherrack(canvas: Canvas): void {
  cobbles(canvas, 5, -1.2);
  grain(canvas, 0.4);
}

function ore(canvas: Canvas): void {
  const words = canvas.name.split('_');
  const named = words.map((word) => ORES.get(word)).find(Boolean) ?? colourInName(canvas.name);
  const ink = named ?? [0xc8b088, 0x88b8c8, 0xc87868, 0x98c080][hashOf(canvas.name) % 4];
  if (canvas.has(/nether/)) material(canvas, 'netherrack', netherrack);
  else if (canvas.has(/deepslate/)) material(canvas, 'deepslate', slate);
  else material(canvas, canvas.has(/blackstone/) ? 'blackstone' : 'stone', stone);
  canvas.reseed(words.at(-2) ?? '');
  const [light, dark] = [mixColours(ink, 0xffffff, 0.35), canvas.has(/copper/) ? 0x4f9c84 : mixColours(ink, 0, 0.3)];
  const nuggets = ['.10 1002 -22- .--.', '.110. 00022 .---.', '1102 .-2- ..-.', '10.. 0002 -22- .--.'];
  for (const [x, y] of [
    [1, 1],
    [8, 2],
    [4, 6],
    [11, 7],
    [1, 11],
    [8, 11],
  ]) {
    canvas.stamp(x + canvas.below(2), y + canvas.below(2), nuggets[canvas.below(4)], ink, light, dark);
  }
  canvas.matchesAverage = named !== undefined && ORES.has(words.at(-2) ?? '');
}

function topped(canvas: Canvas): void {
  const top = canvas.has(/snow/) ? 'snow' : canvas.name.replace('_side', canvas.has(/nylium/) ? '' : '_top');
  if (canvas.has(/nylium/)) material(canvas, 'netherrack', netherrack);
  else material(canvas, 'dirt', dirt);
  canvas.contrast = 14;
  fringe(canvas, canvas.has(/^grass_block_side/) ? 0x6a9c40 : averageOf(top).colour);
  canvas.matchesAverage = !canvas.has(/^grass/);
}

function turfOverlay(canvas: Canvas): void {
  canvas.clear();
  fringe(canvas, canvas.colour);
}

function sandstoneSide(canvas: Canvas): void {
  grain(canvas, 0.45, 4, 16);
  canvas.shadeRect(0, 0, 16, 3, 0.8);
  canvas.shadeRect(0, 3, 16, 1, -1.3);
  if (canvas.has(/^cut|^chiseled/)) bevel(canvas, 1);
  else canvas.shadeBy((x, y) => (y > 4 && (y + ((x / 5 + y / 4) & 1)) % 4 === 0 ? -1.2 : 0));
  if (canvas.has(/^chiseled/)) canvas.stamp(4, 5, '.--..--. .--..--. ...--... ..----.. ..-..-.. ........ --------');
}

function masonry(canvas: Canvas): void {
  const plain = canvas.name.replace(/^(mossy|cracked)_/, '');
  if (canvas.has(/^mossy/)) canvas.use(averageOf(plain));
  canvas.reseed(plain);
  if (canvas.has(/cobble/)) cobbles(canvas);
  else if (plain === 'bricks') {
    canvas.use({ colour: 0x96503c, spread: 13 });
    courses(canvas, 8, 4, 4, 0xa8948a);
  } else if (canvas.has(/tile|^dark_prismarine|^purpur_block/)) courses(canvas, ...tileSize(canvas), 0);
  else if (canvas.has(/^cut_|_cut_/)) courses(canvas, 8, 8, 0);
  else if (canvas.has(/nether|resin|mud|deepslate|shingle/)) courses(canvas, 8, 4);
  else courses(canvas, canvas.has(/prismarine|end_stone/) ? 8 : 16, 8);

  weather(canvas);
}

function tileSize(canvas: Canvas): [number, number] {
  return canvas.has(/purpur/) ? [8, 8] : [4, 4];
}

/** Moss, cracks, and the blotches of copper that is halfway to verdigris. */
export function weather(canvas: Canvas): void {
  if (canvas.has(/mossy/)) patches(canvas, canvas.has(/cobble/) ? 0.42 : 0.26, MOSS, 6);
  if (canvas.has(/cracked/)) cracks(canvas);
  if (canvas.has(/exposed.*copper/)) patches(canvas, 0.1, 0x7c9478);
  if (canvas.has(/weathered.*copper/)) patches(canvas, 0.14, 0x8c8060);
}

export function polished(canvas: Canvas): void {
  grain(canvas, 0.45, 4, 8);
  weather(canvas);
  bevel(canvas);
}

function chiseled(canvas: Canvas): void {
  polished(canvas);
  bevel(canvas, -1.3, 2, 2, 12, 12);
  bevel(canvas, 1.3, 5, 5, 6, 6);
}

function smoothStone(canvas: Canvas): void {
  grain(canvas, 0.35, 4, 12);
  ring(canvas, 0, -1.7);
  if (canvas.has(/slab/)) canvas.shadeRect(1, 7, 14, 2, -1.5);
}

function pillar(canvas: Canvas): void {
  grain(canvas, 0.4, 12, 3);
  if (canvas.has(/_top$/)) canvas.shadeBy((x, y) => (depthOf(x, y) % 3 === 0 ? -1.3 : 0.5));
  else canvas.shadeBy((x) => [-1.4, 0.9, 0.4, 0][x % 4]);
  weather(canvas);
}

function flecked(ink: number, share: number, cells = 8): Painter {
  return (canvas) => {
    grain(canvas, 0.6);
    patches(canvas, share, ink, cells);
  };
}

function glowing(ink: number, across: number): Painter {
  return (canvas) => {
    const dark = mixColours(canvas.colour, 0, 0.2);
    canvas.use({ colour: dark, spread: canvas.contrast * 0.4 });
    cobbles(canvas, across, 9);
    canvas.each(
      (x, y) =>
        canvas.values[(y * 16 + x) * 4] > toRgb(dark)[0] + canvas.contrast * 4 &&
        canvas.dot(x, y, ink, canvas.random() * 2 - 1),
    );
  };
}

function glowstone(canvas: Canvas): void {
  canvas.use({ colour: 0x94683a, spread: 22 });
  cobbles(canvas);
  for (let at = 0; at < 9; at++) {
    canvas.stamp(
      (at % 3) * 5 + canvas.below(3),
      Math.floor(at / 3) * 5 + canvas.below(3),
      '.1. 100 .01',
      0xfff4d0,
      0xf8c868,
    );
  }
}

function ice(canvas: Canvas): void {
  grain(canvas, 0.6, 4, 4);
  for (const [x, y] of [
    [2, 6],
    [9, 14],
    [10, 5],
  ])
    for (let at = 0; at < 4; at++) canvas.shade(x + at, y - at, 2.4);
  if (canvas.has(/^(frosted_)?ice/)) canvas.setAlpha(() => 190);
}

/** Ripples that travel once round the tile in one run of the animation. */
function liquid(canvas: Canvas): void {
  const [first, second] = canvas.has(/flow/)
    ? [canvas.noise(8, 3), canvas.noise(8, 4)]
    : [canvas.noise(5, 8), canvas.noise(6, 7)];
  const drift = canvas.has(/flow/) ? Math.round(canvas.phase * 16) : 0;
  const [cos, sin] = [Math.cos(canvas.phase * TAU), Math.sin(canvas.phase * TAU)];
  const height = (x: number, y: number): number => first(x, y - drift) * cos + second(x, y - drift) * sin;
  if (canvas.has(/^water/)) {
    canvas.shadeBy((x, y) => Math.round(height(x, y) * 1.5) * 0.4);
    canvas.setAlpha(() => 180);
    return;
  }
  const [low, high] = canvas.has(/^lava/) ? [0xc8400a, 0xf8b030] : [0x4004a8, 0x9848f0];
  const tones = [0, 0.15, 0.3, 0.5, 0.75].map((share) => mixColours(low, high, share));
  canvas.each((x, y) => canvas.dot(x, y, tones[Math.max(0, Math.round(4 - Math.abs(height(x, y) - 0.9) * 2.6))]));
  if (canvas.has(/portal/)) canvas.setAlpha(() => 200);
}

function farmland(canvas: Canvas): void {
  grain(canvas, 0.5);
  canvas.shadeBy((_, y) => [0.9, 0.4, -0.2, -1.3][y % 4]);
}

function endPortal(canvas: Canvas): void {
  for (const ink of [0x2c6c64, 0x58a898, 0x28385c]) speckle(canvas, 4, ink);
}

export const GROUND_RULES: readonly PaintRule[] = [
  [/^(water|lava)_(still|flow)$|^nether_portal$/, liquid],
  [/^grass_block_side_overlay$/, turfOverlay],
  [/^(grass_block|podzol|mycelium|dirt_path|.+_nylium)_(side|snow)$/, topped],
  [
    /^grass_block_top$|moss_(block|carpet)$|nylium$|wart_block$|^(podzol|mycelium|dirt_path)_top$/,
    (canvas) => grain(canvas, 0.7, 16, 16),
  ],
  [/(^|_)ore$|^gilded/, ore],
  [/^(stone|andesite|tuff|calcite|blackstone(_top)?)$/, stone],
  [/^(deepslate|dripstone_block|bedrock|sulfur|cinnabar|ancient_debris_side)$/, slate],
  [/^granite$/, flecked(0xb88c7c, 0.16, 11)],
  [/^diorite$/, flecked(0x8c8c8e, 0.2, 11)],
  [/dirt$|soil$|^packed_mud$/, dirt],
  [/^farmland/, farmland],
  [/sand(_0)?$|_powder$|snow$|sandstone_top$|^clay$|^mud$/, (canvas) => grain(canvas, 0.85, 16, 16)],
  [
    /gravel|^end_stone$|^raw_|^(deepslate|basalt)_top$|^smooth_basalt$|coral_block$|sandstone_bottom$/,
    (canvas) => cobbles(canvas, 6, -1),
  ],
  [/sandstone$/, sandstoneSide],
  [/^netherrack$/, netherrack],
  [/^basalt_side$|^muddy_mangrove/, (canvas) => grain(canvas, 1, 16, 3)],
  [/(chiseled|etched|engraved)_(?!book)|^lodestone|^reinforced|^ancient_debris/, chiseled],
  [/brick|cobble|tile|shingle|cut_copper|^dark_prismarine$|^purpur_block$/, masonry],
  [/pillar|column|^polished_basalt|^bone_block/, pillar],
  [/^smooth_stone/, smoothStone],
  [/^polished_|^quartz_block_(side|top)|mossy/, polished],
  [/^prismarine$/, flecked(0x5c90a8, 0.25, 5)],
  [/^crying_obsidian$|^respawn_anchor_bottom/, flecked(0x6c14c8, 0.12)],
  [/obsidian$|^dragon_egg$|^enchanting_table_bottom/, flecked(0x2c1e48, 0.14, 6)],
  [/^sculk($|_.*(top|bottom|sensor_side))/, flecked(0x0c6870, 0.07, 11)],
  [/^magma$/, glowing(0xf08420, 3)],
  [/^glowstone$/, glowstone],
  [
    /^shroomlight$|amethyst(_block)?$|^resin_block$|^potent_sulfur$|^honeycomb_block$/,
    (canvas) => cobbles(canvas, 4, -1.1),
  ],
  [/(^|_)ice(_0)?$/, ice],
  [/^end_portal$/, endPortal],
];
