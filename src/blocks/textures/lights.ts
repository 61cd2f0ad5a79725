import { mixColours } from '../texture';
import type { Canvas, PaintRule } from './canvas';
import { polished } from './ground';
import { depthOf, grain, material, radiusOf } from './patterns';

function lamp(canvas: Canvas): void {
  const isLit = canvas.has(/_on$|_lit/);
  const core = isLit ? 0xffdc98 : mixColours(canvas.colour, 0x201008, 0.35);
  canvas.contrast = 14;
  polished(canvas);
  canvas.each(
    (x, y) =>
      depthOf(x, y) > 1 &&
      (x + y) % 5 !== 0 &&
      (x - y + 15) % 5 !== 0 &&
      canvas.dot(x, y, core, 2 - radiusOf(x, y) / 2),
  );
  canvas.matchesAverage = !isLit || canvas.has(/bulb/);
}

function softLight(canvas: Canvas): void {
  canvas.contrast = Math.min(canvas.contrast, 26);
  grain(canvas, 0.3);
  canvas.shadeBy((x, y) => Math.min(depthOf(x, y), 4) * 0.7);
}

function flames(canvas: Canvas): void {
  const inks = canvas.has(/^soul/) ? [0x1890a0, 0x38d0d8, 0xc8fcfc] : [0xd85810, 0xf8a020, 0xfcec90];
  const [noise, rise] = [canvas.noise(8, 4), Math.round(canvas.phase * 16)];
  canvas.matchesAverage = false;
  canvas.each((x, y) => {
    const heat = y / 4 - 1.3 + noise(x, y + rise) * 0.6 - (canvas.has(/camp/) ? Math.abs(x - 7.5) ** 2 / 18 : 0);
    canvas.dot(x, y, heat < 0 ? null : inks[Math.min(2, Math.floor(heat))]);
  });
}

function flameColour(canvas: Canvas): number {
  if (canvas.has(/^redstone/)) return canvas.has(/off/) ? 0x581410 : 0xfc2410;
  return canvas.has(/soul/) ? 0x58e4ec : canvas.has(/copper/) ? 0x88ec78 : 0xffc038;
}

function torch(canvas: Canvas): void {
  const ink = canvas.has(/^lever/) ? 0x7c6038 : flameColour(canvas);
  canvas.clear();
  canvas.matchesAverage = false;
  canvas.stamp(
    7,
    6,
    '10 00 23 23 23 23 23 23 23 23',
    ink,
    mixColours(ink, 0xffffff, canvas.has(/off|lever/) ? 0.1 : 0.7),
    0x94743f,
    0x5f4826,
  );
}

function lantern(canvas: Canvas): void {
  const ink = flameColour(canvas);
  const iron = canvas.has(/copper/) ? mixColours(canvas.colour, 0, 0.15) : 0x40465a;
  canvas.clear();
  canvas.matchesAverage = false;
  canvas.rect(0, 0, 6, 15, iron);
  canvas.stamp(1, 3, '2222 0110 0110 0000 2002', ink, mixColours(ink, 0xffffff, 0.7), mixColours(ink, iron, 0.3));
  canvas.stamp(11, 1, '000 0.0 000 .0. 000 0.0 000', iron);
}

function candle(canvas: Canvas): void {
  canvas.shadeBy((x, y) => (y < 9 ? 1 : 0) - x * 0.05 - (x % 2) * 0.6);
  canvas.dot(0, 5, 0x282018);
}

function campfireLog(canvas: Canvas): void {
  material(canvas, 'oak_log', (bark) => grain(bark, 0.9, 3, 16));
  canvas.matchesAverage = !canvas.has(/lit/);
  canvas.stamp(0, 4, '0000 0110 0110 0000', 0x5c4628, 0xb08c54);
  canvas.rect(0, 8, 16, 8, 0x38342e);
  if (canvas.has(/lit/)) for (let x = 0; x < 16; x += 2) canvas.dot(x, 8 + canvas.below(6), flameColour(canvas));
}

function endRod(canvas: Canvas): void {
  canvas.use({ colour: 0xfcf8f0, spread: 5 });
  canvas.rect(2, 2, 4, 5, 0x9c789c);
  canvas.matchesAverage = false;
}

export const LIGHT_RULES: readonly PaintRule[] = [
  [/^redstone_lamp|copper_bulb/, lamp],
  [/^sea_lantern$|froglight|^beacon$|lamp$/, softLight],
  [/fire_0$|campfire_fire$/, flames],
  [/torch(_off)?$|^lever$/, torch],
  [/(?<!jack_o_)lantern$/, lantern],
  [/candle(_lit)?$/, candle],
  [/campfire_log/, campfireLog],
  [/^end_rod$/, endRod],
];
