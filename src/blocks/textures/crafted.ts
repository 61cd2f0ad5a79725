import { mixColours } from '../texture';
import type { Canvas, Painter, PaintRule } from './canvas';
import { polished, weather } from './ground';
import { averageOf, hashOf } from './guesses';
import { blob, cobbles, depthOf, fringe, grain, line, ring, speckle } from './patterns';

function glass(canvas: Canvas): void {
  const isClear = canvas.has(/^(?!.*(stained|tinted))/);
  const isGlint = (x: number, y: number): boolean =>
    (x + y === 7 && x > 1 && x < 6) || (x + y === 24 && x > 10 && x < 14);
  canvas.contrast = 12;
  canvas.shadeBy((x, y) => (isGlint(x, y) ? 2 : x === 15 || y === 15 ? -1.5 : x === 0 || y === 0 ? 1 : 0));
  if (canvas.has(/_pane_top$/)) canvas.setAlpha(() => (isClear ? 255 : 200));
  else canvas.setAlpha((x, y) => (depthOf(x, y) === 0 || isGlint(x, y) ? (isClear ? 255 : 170) : isClear ? 0 : 110));
}

function wool(canvas: Canvas): void {
  grain(canvas, 0.55, 8, 16);
  canvas.shadeBy((x, y) => (((x >> 1) + y) % 2 === 0 ? 0.55 : -0.55));
}

const GLAZES: readonly [RegExp, number][] = [
  [/^(white|lime)/, 0xf0d048],
  [/^(orange|light_gray|brown|blue)/, 0x30b0b8],
  [/^black/, 0xb02828],
  [/^(purple|cyan)/, 0x282830],
];

/** Mirrored along one diagonal, so that four turned tiles make a rosette. */
function glazed(canvas: Canvas): void {
  const accent = GLAZES.find(([pattern]) => canvas.has(pattern))?.[1] ?? 0xf0ece0;
  const period = 5 + (hashOf(canvas.name) % 3);
  canvas.contrast = 22;
  canvas.each((x, y) => {
    const band = Math.floor(x + y < 17 ? Math.hypot(x, y) : 30 - x - y + Math.abs(x - y) / 2) % period;
    canvas.dot(
      x,
      y,
      band === 0 ? mixColours(canvas.colour, accent, 0.7) : canvas.colour,
      band === 2 ? -1.3 : band === 3 ? 0.8 : 0,
    );
  });
}

function metal(canvas: Canvas): void {
  canvas.contrast = Math.min(canvas.contrast, 18);
  polished(canvas);
  if (canvas.has(/^iron/)) canvas.shadeBy((x, y) => (y % 4 === 3 && depthOf(x, y) > 0 ? -0.6 : 0));
  else canvas.shadeBy((x, y) => (depthOf(x, y) > 0 && [7, 8, 11, 22].includes(x + y) ? 1 : 0));
}

function lattice(canvas: Canvas): void {
  grain(canvas, 0.6);
  weather(canvas);
  const isBar = (x: number, y: number): boolean => {
    if (canvas.has(/bars$/)) return [2, 3, 7, 8, 12, 13].includes(x) || y === (x < 8 ? 4 : 11);
    return canvas.has(/grate/)
      ? x % 4 === 0 || y % 4 === 0 || depthOf(x, y) === 0 || (x + y) % 4 === 0
      : x % 5 === 0 || y % 5 === 0;
  };
  canvas.shadeBy((x) => (x % 5 === 2 ? 0.6 : -0.2));
  canvas.setAlpha((x, y) => (isBar(x, y) ? 255 : 0));
}

function shulkerBox(canvas: Canvas): void {
  canvas.contrast = Math.max(canvas.contrast, 9);
  grain(canvas, 0.3);
  ring(canvas, 0, -1.2);
  if (!canvas.has(/_lid$/))
    canvas.shadeBy((x, y) =>
      y === (x > 3 && x < 12 ? 8 : 11) || ((x === 3 || x === 12) && y > 7 && y < 11) ? -2.4 : 0,
    );
}

function gourd(canvas: Canvas): void {
  if (canvas.has(/^(carved|jack)/)) canvas.use(averageOf('pumpkin_side'));
  grain(canvas, 0.35, 16, 3);
  if (canvas.has(/_top$/)) {
    canvas.shadeBy((x, y) => Math.round(Math.cos(Math.atan2(y - 7.5, x - 7.5) * 8)) * 0.8);
    canvas.rect(7, 7, 2, 2, 0x5c5420);
  } else canvas.shadeBy((x) => [-1.3, 0.2, 0.9, 0.2][x % 4]);
  if (!canvas.has(/^(carved|jack)/)) return;
  const face =
    '..0......0.. .000....000. .000....000. ............ ............ 0..........0 000.0000.000 .0000000000. ..00.00.00..';
  canvas.stamp(2, 4, face, canvas.has(/^jack/) ? 0xfce858 : 0x401c04);
}

function cactus(canvas: Canvas): void {
  grain(canvas, 0.3);
  canvas.shadeBy((x, y) => (canvas.has(/side/) ? [0.2, -1.1, 0.2, 0.9][x % 4] : (depthOf(x, y) % 3) * 0.6));
  if (!canvas.has(/side/)) return;
  for (const x of [0, 15]) canvas.rect(x, 0, 1, 16, null);
  for (let y = 1; y < 16; y += 2) canvas.dot([0, 7, 15, 3, 11][y % 5], y, 0x28301c);
}

function hay(canvas: Canvas): void {
  grain(canvas, 0.8, 16, canvas.has(/side/) ? 3 : 16);
  if (canvas.has(/side/)) for (const y of [3, 11]) canvas.rect(0, y, 16, 2, canvas.has(/kelp/) ? 0x6c7460 : 0x94481c);
}

function tnt(canvas: Canvas): void {
  canvas.use({ colour: 0xcc3820, spread: 22 });
  canvas.shadeBy((x, y) => [0.6, 0.3, 0, -1.4][x % 4] + (!canvas.has(/side/) && y % 4 === 3 ? -1.4 : 0));
  if (canvas.has(/top/)) canvas.rect(6, 6, 3, 3, 0x38302c);
  if (!canvas.has(/side/)) return;
  canvas.rect(0, 5, 16, 6, 0xe0dcd8);
  canvas.stamp(2, 6, '000.0..0.000 .0..00.0..0. .0..0.00..0. .0..0..0..0.', 0x202030);
}

function cake(canvas: Canvas): void {
  canvas.use({ colour: canvas.has(/top/) ? 0xfcf8f0 : 0xb06030, spread: 7 });
  grain(canvas);
  if (canvas.has(/top/)) speckle(canvas, 20, 0xdc2828, 2);
  if (canvas.has(/top|bottom/)) return;
  fringe(canvas, 0xfcf8f0, canvas.has(/inner/) ? 8 : 10);
  canvas.rect(0, 0, 16, 8, null);
}

function jelly(canvas: Canvas): void {
  grain(canvas, 0.6, 4, 4);
  ring(canvas, 0, -1.2);
  canvas.setAlpha(() => 190);
}

function spotted(ink: number): Painter {
  return (canvas) => {
    canvas.contrast = Math.min(canvas.contrast, 10);
    grain(canvas, 0.7);
    for (const [x, y] of [
      [2, 3],
      [10, 1],
      [12, 9],
      [5, 11],
    ])
      blob(canvas, [x + 0.5, y + 0.5], [1.6, x % 4 === 2 ? 1.6 : 1], ink);
  };
}

function target(canvas: Canvas): void {
  canvas.contrast = 8;
  canvas.each((x, y) =>
    canvas.dot(
      x,
      y,
      depthOf(x, y) === 3 || depthOf(x, y) === 2 || depthOf(x, y) > 5 ? 0xd83838 : 0xf0e4d0,
      canvas.random(),
    ),
  );
}

function chain(canvas: Canvas): void {
  canvas.clear();
  for (let y = 0; y < 16; y += 4)
    canvas.stamp(0, y, '010.0. 0.0.0. 000010 ...0.0', canvas.colour, mixColours(canvas.colour, 0xffffff, 0.2));
}

function head(canvas: Canvas): void {
  grain(canvas, 0.8, 16, 16);
  canvas.matchesAverage = false;
  const dark = mixColours(canvas.colour, 0, 0.8);
  if (canvas.has(/^player/)) {
    for (const [x, y, width, height] of [
      [0, 0, 16, 2],
      [0, 8, 16, 8],
      [8, 2, 8, 2],
    ])
      canvas.rect(x, y, width, height, 0x3a2814);
    canvas.stamp(1, 3, '.0..0. .0..0. ...... ..11..', dark, 0x70442c);
  } else if (canvas.has(/^creeper/)) canvas.stamp(1, 2, '00..00 .0..0. ...... .0000. 00..00', dark);
  else
    canvas.stamp(
      1,
      3,
      '00..00 ..--.. ...... .1111.',
      canvas.has(/^dragon/) ? 0xd070f8 : dark,
      mixColours(canvas.colour, 0, 0.5),
    );
}

function brewingStand(canvas: Canvas): void {
  canvas.clear();
  canvas.matchesAverage = false;
  canvas.rect(7, 2, 2, 14, 0xe0b040);
  line(canvas, [9, 4], [13, 5], 0x787878);
  canvas.stamp(11, 6, '..0.. ..0.. ..0.. .111. 11111 11111 .111.', 0x787878, 0xb8d0e4);
}

export const CRAFTED_RULES: readonly PaintRule[] = [
  [/glass/, glass],
  [/wool$|cloth/, wool],
  [/glazed_terracotta$/, glazed],
  [/concrete$|terracotta$|^flower_pot$|^quartz_block_bottom$/, (canvas) => grain(canvas, 1, 6, 6)],
  [/shulker_box/, shulkerBox],
  [/bars$|grate$|spawner|^vault_(side|front)/, lattice],
  [/^(pumpkin|melon)_(side|top)$|^carved_pumpkin$|^jack_o_lantern$/, gourd],
  [/^cactus_(side|top|bottom)$/, cactus],
  [/^(hay_block|dried_kelp)|thatch/, hay],
  [/^tnt/, tnt],
  [/^cake/, cake],
  [/^(slime|honey)_block/, jelly],
  [/^red_mushroom_block$/, spotted(0xf0e8e4)],
  [/_egg(?<!dragon_egg)/, spotted(0x48a888)],
  [/sponge$|^chorus|^shelf_mushroom$|^pitcher_crop_(side|top)$/, (canvas) => cobbles(canvas, 5, -1)],
  [/^target/, target],
  [/chain$/, chain],
  [/_head$/, head],
  [/^brewing_stand$/, brewingStand],
  [/^(iron|gold|diamond|emerald|lapis|redstone|netherite|coal|copper)_block$|_copper$|steel|metal|bronze|brass/, metal],
];
