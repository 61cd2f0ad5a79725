import { mixColours } from '../texture';
import type { Canvas, PaintRule } from './canvas';
import { polished } from './ground';
import { averageOf } from './guesses';
import { bevel, blob, cobbles, frame, grain, material, patches, planks, radiusOf, ring } from './patterns';

const SOOT = 0x1c1c1c;

function casing(canvas: Canvas): void {
  canvas.contrast = Math.min(canvas.contrast, 13);
  cobbles(canvas, 4, -0.8);
  ring(canvas, 0, -2);
}

function furnace(canvas: Canvas): void {
  const side = canvas.has(/^(smoker|blast)/) ? canvas.name.replace(/_front.*/, '_side') : 'furnace_side';
  if (canvas.has(/front/)) material(canvas, side, casing);
  else casing(canvas);
  if (canvas.has(/^smoker_(side|front)/)) for (const x of [0, 14]) canvas.rect(x, 0, 2, 16, 0x54402a);
  if (!canvas.has(/front/)) return;
  canvas.matchesAverage = false;
  if (canvas.has(/^(dispenser|dropper)/)) {
    canvas.stamp(
      4,
      4,
      `00....00 ........ ${canvas.has(/^disp/) ? '...00... ..0000.. ..0000.. ...00...' : '.000000. ..0000.. ...00...'}`,
      SOOT,
    );
    return;
  }
  canvas.stamp(3, 3, '.00000000. 0000000000 ++++++++++', SOOT);
  const [flame, core] = canvas.has(/_on$/) ? [0xf88818, 0xfce060] : [SOOT, SOOT];
  canvas.stamp(3, 9, '..000000.. .00100010. 0011101110 0112112111 1122222211', SOOT, flame, core);
}

function piston(canvas: Canvas): void {
  const wood = averageOf('oak_planks').colour;
  if (canvas.has(/_top/)) {
    material(canvas, 'oak_planks', planks);
    ring(canvas, 0, -1);
    if (canvas.has(/sticky/)) blob(canvas, [7.5, 7.5], [6, 6], 0x74b85c, 0.08);
    return;
  }
  material(canvas, 'piston_bottom', casing);
  if (canvas.has(/inner/)) canvas.rect(5, 5, 6, 6, 0x989898);
  if (!canvas.has(/side/)) return;
  canvas.rect(0, 0, 16, 4, wood);
  canvas.shadeRect(0, 3, 16, 2, -1.6);
}

function observer(canvas: Canvas): void {
  casing(canvas);
  if (canvas.has(/front/))
    canvas.stamp(2, 4, '0000....0000 .000....000. ............ ............ ............ 000000000000', SOOT);
  if (canvas.has(/back/)) canvas.rect(6, 6, 4, 4, canvas.has(/_on$/) ? 0xf82010 : 0x501410);
  if (canvas.has(/top/)) canvas.stamp(5, 4, '..++.. ..++.. ..++.. ..++.. ++++++ .++++. ..++..');
}

function rail(canvas: Canvas): void {
  const steel = canvas.has(/^powered/) ? 0xe8c040 : 0xa8a8a8;
  canvas.clear();
  canvas.contrast = 14;
  canvas.matchesAverage = false;
  canvas.each((x, y) => {
    const isCurved = canvas.has(/corner/);
    const across = isCurved ? Math.floor(Math.hypot(15.5 - x, 15.5 - y)) : x;
    const along = isCurved ? Math.floor(Math.atan2(15.5 - y, 15.5 - x) * 10.2) : y;
    if (across > 0 && across < 15 && (along + 3) % 4 < 2) canvas.dot(x, y, 0x6c5230, along % 4 === 1 ? 0.5 : -0.5);
    if ([2, 3, 12, 13].includes(across)) canvas.dot(x, y, steel, across % 2 === 0 ? 1 : -1.5);
  });
  if (canvas.has(/^rail/)) return;
  const ink = canvas.has(/_on$/) ? 0xf82010 : 0x601410;
  if (canvas.has(/^detector/)) canvas.rect(5, 5, 6, 6, 0x848484);
  canvas.rect(7, canvas.has(/^detector/) ? 7 : 0, 2, canvas.has(/^detector/) ? 2 : 16, ink);
}

function dust(canvas: Canvas): void {
  canvas.clear();
  if (canvas.has(/dot/)) blob(canvas, [7.5, 7.5], [3.2, 3.2], canvas.colour);
  else
    for (let y = 0; y < 16; y++)
      canvas.rect(7 - (y % 5 === 0 ? 1 : 0), y, y % 5 === 0 || y % 5 === 2 ? 3 : 2, 1, canvas.colour, -canvas.below(3));
}

function diode(canvas: Canvas): void {
  canvas.contrast = 10;
  polished(canvas);
  canvas.rect(7, 3, 2, 11, canvas.has(/_on$/) ? 0xe82010 : 0x681814);
}

function vessel(canvas: Canvas): void {
  polished(canvas);
  if (canvas.has(/_top$/)) canvas.rect(2, 2, 12, 12, null);
  if (canvas.has(/^cauldron_side/)) canvas.rect(4, 13, 8, 3, null);
}

function controlPanel(canvas: Canvas): void {
  canvas.contrast = Math.min(canvas.contrast, 20);
  polished(canvas);
  bevel(canvas, -1.2, 3, 3, 10, 10);
  canvas.shadeRect(4, 4, 8, 8, -1.5);
  canvas.stamp(5, 5, '0..1.0 ...... .1..0. ...... 0.0..1', mixColours(canvas.colour, 0xffffff, 0.6), 0xd84838);
}

/** A side whose top rows match the block's top. */
function skirted(below: string, top: string, depth: number): (canvas: Canvas) => void {
  return (canvas) => {
    material(canvas, below);
    canvas.rect(0, 0, 16, depth, averageOf(top).colour);
    grain(canvas, 0.3);
  };
}

function inlaid(ink: number, radius: number): (canvas: Canvas) => void {
  return (canvas) => {
    canvas.contrast = Math.min(canvas.contrast, 14);
    polished(canvas);
    blob(canvas, [7.5, 7.5], [radius, radius], ink);
  };
}

function enchantingTop(canvas: Canvas): void {
  canvas.use({ colour: 0xa02c2c, spread: 10 });
  grain(canvas);
  frame(canvas, 0x1c1428);
  for (const at of [0, 1, 2, 3]) canvas.rect((at & 1) * 13, (at >> 1) * 13, 3, 3, 0x58dcd0);
}

function daylightTop(canvas: Canvas): void {
  canvas.contrast = 16;
  canvas.shadeBy((x, y) => (x % 5 === 0 || y % 5 === 0 ? -3 : 2));
}

function saw(canvas: Canvas): void {
  canvas.setAlpha((x, y) => (radiusOf(x, y - 8) < 6.4 + (x % 2) ? 255 : 0));
  grain(canvas, 0.5);
}

function respawnSide(canvas: Canvas): void {
  grain(canvas, 0.5);
  patches(canvas, 0.06, 0x6c14c8, 8);
  canvas.rect(4, 7, Number(canvas.name.at(-1)) * 2, 2, 0xfcd868);
}

export const MACHINE_RULES: readonly PaintRule[] = [
  [/^((blast_)?furnace|smoker|dispenser|dropper)_/, furnace],
  [/^piston_/, piston],
  [/^observer_/, observer],
  [/(^|_)(rail|track)(_on|_corner)?$/, rail],
  [/^redstone_dust/, dust],
  [/^(repeater|comparator)/, diode],
  [/^(cauldron|hopper)_/, vessel],
  [/command_block|^(structure|test|jigsaw|crafter)_|machine|generator|engine|controller/, controlPanel],
  [/^enchanting_table_side$/, skirted('obsidian', 'red_wool', 7)],
  [/^enchanting_table_top$/, enchantingTop],
  [/^end_portal_frame_side$/, skirted('end_stone', 'end_portal_frame_top', 7)],
  [/^end_portal_frame_(top|eye)$/, inlaid(0x1c3430, 3.6)],
  [/^sculk_catalyst_side$/, skirted('sculk_shrieker_top', 'sculk', 7)],
  [/^respawn_anchor_side/, respawnSide],
  [/^respawn_anchor_top$/, inlaid(0x7020e0, 5.5)],
  [/^daylight_detector.*top$/, daylightTop],
  [/^stonecutter_saw$/, saw],
  [
    /anvil|^(stonecutter|grindstone|bell|vault|heavy_core|conduit|smithing_table|respawn_anchor)|casing|(?<!mushroom)_block$/,
    polished,
  ],
];
