import { mixColours } from '../texture';
import { WORDS } from '../words';
import type { Canvas, PaintRule } from './canvas';
import { averageOf } from './guesses';
import { bevel, depthOf, frame, grain, line, material, planks, ring, speckle } from './patterns';

const IRON = 0x54545a;
const BOOKS = [0xa83430, 0x3458a0, 0x4c8434, 0xb89c38, 0x7c4c8c, 0x2c8484, 0x8c5c34];

function bark(canvas: Canvas): void {
  if (canvas.has(/^birch/)) {
    canvas.use({ colour: 0xe8e8e2, spread: 9 });
    grain(canvas, 1, 4, 12);
    for (let y = 1; y < 16; y += 3)
      canvas.rect(y * 7 + canvas.below(3), y, 2 + canvas.below(4), 1, 0x3c382e, canvas.random() * 2);
    return;
  }
  grain(canvas, 0.6, 16, 3);
  for (let x = 0; x < 16; x += 3) canvas.shadeRect(x + canvas.below(2), canvas.below(16), 1, 6 + canvas.below(7), -1.5);
  if (canvas.has(/^(crimson|warped)/)) speckle(canvas, 16, canvas.has(/^crimson/) ? 0xb02020 : 0x18a098);
}

function rings(canvas: Canvas): void {
  const outside = averageOf(canvas.name.replace('_top', '')).colour;
  canvas.contrast = Math.min(canvas.contrast, 16);
  grain(canvas, 0.25);
  canvas.shadeBy((x, y) => (depthOf(x, y) % 2 === 0 ? -0.5 : 1));
  frame(canvas, outside);
}

function leaves(canvas: Canvas): void {
  const isNeedles = canvas.has(/spruce|pine|fir_/);
  canvas.shadeBy(() => -1.3);
  // One gap in each two by two square: left to chance they would gather into a spot that repeats on every block.
  for (let at = 0; at < 64; at++)
    canvas.rect((at & 7) * 2 + canvas.below(2), (at >> 3) * 2 + canvas.below(2), 1 + canvas.below(2), 1, null);
  for (let at = 0; at < 36; at++) {
    const [x, y] = [
      Math.floor((at % 6) * 2.67 + canvas.random() * 2),
      Math.floor(Math.floor(at / 6) * 2.67 + canvas.random() * 2),
    ];
    const tone = canvas.below(3) * 0.6 - 0.2;
    canvas.dot(x, y, canvas.colour, tone + 0.5);
    canvas.dot(x + 1, y + (isNeedles ? 1 : 0), canvas.colour, tone);
    canvas.dot(x - (isNeedles ? 1 : 0), y + 1, canvas.colour, tone - 0.5);
  }
  // Clumps, which still show when single leaves have blurred away.
  canvas.shadeBy((x, y) => Math.cos((x + 2 * y) * (Math.PI / 4)) * 0.3 + Math.cos((3 * x - y) * (Math.PI / 8)) * 0.4);
  if (canvas.has(/flowering/))
    for (const [x, y] of [
      [2, 2],
      [10, 4],
      [5, 9],
      [12, 12],
    ])
      canvas.stamp(x, y, '.0. 010 .0.', 0xc86cd0, 0xf0b4e8);
}

function azaleaSide(canvas: Canvas): void {
  leaves(canvas);
  for (let x = 0; x < 16; x++) {
    const length = 8 + canvas.below(3);
    canvas.rect(x, length, 1, 16 - length, null);
  }
}

function roots(canvas: Canvas): void {
  const noise = canvas.noise(6, 4);
  grain(canvas);
  canvas.setAlpha((x, y) => (Math.abs(noise(x, y)) < 0.65 ? 255 : 0));
}

/** Four panels, which are windows in the woods that have them. */
function panels(canvas: Canvas, hasWindows: boolean, tops: number[]): void {
  for (const top of tops) {
    for (const left of [3, 9]) {
      if (hasWindows) canvas.rect(left, top, 4, 4, null);
      else bevel(canvas, -1, left, top, 4, 4);
    }
  }
}

function door(canvas: Canvas): void {
  const isBoarded = canvas.has(/spruce|crimson|warped|mangrove/);
  const isLower = canvas.has(/_bottom$/);
  canvas.contrast = Math.min(canvas.contrast, 20);
  if (isBoarded) planks(canvas, true);
  else grain(canvas, 0.3, 16, 3);
  if (!isBoarded) panels(canvas, !isLower && !canvas.has(/dark_oak|birch|pale/), isLower ? [2, 8] : [3, 9]);
  if (canvas.has(/^birch/) && !isLower)
    for (const at of [0, 1, 2, 3]) canvas.rect(3 + (at & 1) * 6, 3 + (at >> 1) * 6, 4, 4, 0xf4f0e0);
  if (canvas.has(/trap/)) {
    ring(canvas, 0, -1.2);
    return;
  }
  canvas.shadeBy((x, y) => (x === 0 || x === 15 || y === (isLower ? 15 : 0) ? -1.2 : 0));
  canvas.rect(0, isLower ? 10 : 4, canvas.has(/spruce/) ? 16 : 1, 2, IRON);
  if (!isLower) canvas.rect(12, 14, 2, 2, IRON);
}

function bookshelf(canvas: Canvas): void {
  material(canvas, 'oak_planks', planks);
  for (const top of [1, 9]) {
    canvas.rect(1, top, 14, 6, 0x382a16);
    if (canvas.has(/empty/)) continue;
    for (let x = 1; x < 15; x += 2) {
      const [gap, ink] = [canvas.below(2), BOOKS[(x * 2 + top) % BOOKS.length]];
      canvas.rect(x, top + gap, 2, 6 - gap, ink);
      canvas.shadeRect(x + 1, top + gap, 1, 6 - gap, -1);
      canvas.shadeRect(x, top + gap + 1, 2, 1, 1.2);
    }
  }
}

function ladder(canvas: Canvas): void {
  canvas.clear();
  for (const x of [2, 12]) canvas.rect(x, 0, 2, 16, canvas.colour, -0.6);
  for (let y = 1; y < 16; y += 4) canvas.rect(1, y, 14, 2, canvas.colour, 0.6);
  canvas.shadeBy((x, y) => (y % 4 === 2 || x === 3 || x === 13 ? -0.7 : canvas.random() * 0.4));
}

function craftingTable(canvas: Canvas): void {
  canvas.contrast = 18;
  planks(canvas);
  if (canvas.has(/_top$/)) {
    canvas.rect(2, 2, 12, 12, mixColours(canvas.colour, 0xd09858, 0.4));
    canvas.shadeBy((x, y) => (depthOf(x, y) > 2 && (x % 3 === 0 || y % 3 === 0) ? -1.6 : 0.3));
    ring(canvas, 0, -1.6);
    return;
  }
  canvas.shadeBy((x, y) => (x < 1 || x > 14 || y < 3 ? -1.4 : 0));
  canvas.stamp(
    3,
    5,
    canvas.has(/front/)
      ? '.0.....0. .0....111 111...111 111...11. ......11. ......1..'
      : '111...0.0 111...0.0 .0.....1. .0....1.1 .0....1.1',
    0x4a3018,
    0xc4c4c8,
  );
}

function barrel(canvas: Canvas): void {
  planks(canvas, canvas.has(/side/));
  if (canvas.has(/side/)) for (const y of [3, 11]) canvas.rect(0, y, 16, 2, IRON);
  else ring(canvas, 0, -1.5);
  if (canvas.has(/open/)) canvas.rect(2, 2, 12, 12, 0x2c1e10);
}

function chest(canvas: Canvas): void {
  const edge = mixColours(canvas.colour, 0x141008, 0.65);
  grain(canvas, 0.5, 3, 16);
  canvas.shadeBy((_, y) => (y % 4 === 0 ? -0.6 : 0.2));
  for (const x of [1, 14]) canvas.rect(x, 0, 1, 16, edge);
  for (const y of canvas.has(/top/) ? [1, 14] : [2, 6, 15]) canvas.rect(0, y, 16, 1, edge);
}

function hive(canvas: Canvas): void {
  grain(canvas, 0.4, 3, 16);
  canvas.shadeBy((_, y) => (y % 4 === 3 ? -1.4 : 0.4));
  if (canvas.has(/front/)) canvas.rect(5, 8, 6, 2, canvas.has(/honey/) ? 0xf8b020 : 0x38260f);
}

function box(canvas: Canvas): void {
  grain(canvas, 0.4);
  canvas.shadeBy((x, y) => (depthOf(x, y) === 0 ? -1.4 : (x + y) % 2 === 0 ? 0.8 : -0.3));
  if (canvas.has(/jukebox_top/)) canvas.rect(7, 3, 2, 10, 0x141010);
}

function bamboo(canvas: Canvas): void {
  grain(canvas, 0.3, 16, 3);
  canvas.shadeBy((x, y) => [0.8, 0.4, 0, -1.3][x % 4] + ((y + (x >> 2) * 5) % 16 === 3 ? 1.3 : 0));
}

function scaffoldTop(canvas: Canvas): void {
  planks(canvas);
  frame(canvas, averageOf('scaffolding_side').colour, 2);
}

function workstation(canvas: Canvas): void {
  canvas.contrast = 15;
  planks(canvas, canvas.has(/loom|composter/));
  ring(canvas, 0, -1.2);
  if (canvas.has(/^composter_top/)) canvas.rect(2, 2, 12, 12, null);
  if (canvas.has(/^(loom_front|cartography_table_top)/)) canvas.rect(3, 3, 10, 8, 0xd8d0b8);
  if (canvas.has(/^smithing_table_(side|front)/)) canvas.rect(0, 0, 16, 4, averageOf('smithing_table_top').colour);
  if (canvas.has(/^fletching_table_(top|front)/)) line(canvas, [4, 11], [11, 4], 0x54402a);
}

export const WOOD_RULES: readonly PaintRule[] = [
  [/^bamboo_(block|stalk|mosaic)$|^stripped_bamboo_block$|^scaffolding_side$/, bamboo],
  [/planks?$|^chiseled_bookshelf_(side|top)$|^lectern|^beehive_end|crate/, (canvas) => planks(canvas)],
  [/(log|stem|trunk|bamboo_block|heart)_top(?<!dripleaf_stem_top)/, rings],
  [/^stripped_|^mushroom_stem$/, (canvas) => grain(canvas, 0.9, 16, 3)],
  [
    /(?<!campfire|test_block)_log$|^log$|^(crimson|warped)_stem$|(^|_)(trunk|wood|bark|branch)$|root(_block)?$|^creaking_heart/,
    bark,
  ],
  [/azalea_side$/, azaleaSide],
  [/azalea_top$/, leaves],
  [new RegExp(`^(?!bamboo_|fallen).*(${WORDS.leaves.source})`), leaves],
  [/^mangrove_roots/, roots],
  [/door(_top|_bottom)?$/, door],
  [/bookshelf/, bookshelf],
  [/^ladder$/, ladder],
  [/^crafting_table/, craftingTable],
  [/^barrel/, barrel],
  [/_chest_(side|top)$/, chest],
  [/^bee(hive|_nest)/, hive],
  [/^(note_block|jukebox)/, box],
  [/^scaffolding_top$/, scaffoldTop],
  [
    /^(loom|(cartography|fletching)_table|smithing_table_(?!top)|composter_(side|top|bottom)|daylight_detector_side)/,
    workstation,
  ],
];
