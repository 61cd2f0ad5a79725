import { mixColours } from '../texture';
import { WORDS } from '../words';
import type { Canvas, PaintRule } from './canvas';
import { colourInName, hashOf } from './guesses';
import { blob, line, sprite } from './patterns';

const STALK = 0x47852c;

const HEADS = {
  round: '.000. 00100 01110 00100 .000.',
  small: '.00. 0110 .00.',
  cup: '0.0.0 00000 01010 .000.',
  star: '..0.. 0.0.0 .010. 0.0.0 ..0..',
  sprays: '.0....... 010...0.. .0...010. ...0..0.. ..010.... ...0.....',
};

/** The petals, the heart, the head's form and how far down the picture it starts. */
const FLOWERS = new Map<string, [number, number, keyof typeof HEADS, number]>([
  ['dandelion', [0xfce030, 0xf0a820, 'small', 7]],
  ['golden_dandelion', [0xf8c030, 0xfff0a0, 'round', 5]],
  ['poppy', [0xdc2820, 0x8c1414, 'round', 4]],
  ['blue_orchid', [0x28acf4, 0x90dcfc, 'sprays', 3]],
  ['allium', [0xb470e8, 0xd8a8f8, 'round', 1]],
  ['azure_bluet', [0xecf0f4, 0xf4dc60, 'sprays', 6]],
  ['red_tulip', [0xdc3020, 0xa82018, 'cup', 3]],
  ['orange_tulip', [0xf08828, 0xc86418, 'cup', 3]],
  ['white_tulip', [0xf4f4f4, 0xccd8d8, 'cup', 3]],
  ['pink_tulip', [0xf0bce8, 0xd890c8, 'cup', 3]],
  ['oxeye_daisy', [0xf4f4f4, 0xf4c828, 'round', 3]],
  ['cornflower', [0x5078ec, 0x2c44b0, 'star', 3]],
  ['lily_of_the_valley', [0xfcfcfc, 0xd8e4d8, 'sprays', 3]],
  ['wither_rose', [0x2c2420, 0x100c0c, 'round', 4]],
  ['torchflower', [0xf09020, 0xfce050, 'cup', 2]],
  ['open_eyeblossom', [0xb0a8b0, 0xfc8418, 'round', 3]],
  ['closed_eyeblossom', [0x847884, 0x584c58, 'small', 4]],
]);

const BLOOMS = new Map([
  ['lilac', 0xcc98d4],
  ['rose_bush', 0xd42420],
  ['peony', 0xe8b8ec],
  ['pitcher_crop', 0x8490e0],
  ['sweet_berry_bush', 0xc02030],
  ['firefly_bush', 0xf4e888],
]);

function flower(canvas: Canvas): void {
  const guess = colourInName(canvas.name) ?? [0xe8d048, 0xe87898, 0xf0f0f0, 0x9078d8][hashOf(canvas.name) % 4];
  const [petal, heart, form, top] = FLOWERS.get(canvas.name) ?? [guess, mixColours(guess, 0xfff0a0, 0.6), 'round', 4];
  const stalk = canvas.has(/wither|eyeblossom/) ? 0x44483c : STALK;
  line(canvas, [7, 15], [7, top + 2], stalk);
  canvas.stamp(4, 11, '0.....0 00...00 .00.00. ..0.0..', mixColours(stalk, 0x78b040, 0.3));
  if (form === 'sprays') for (const x of [4, 9]) line(canvas, [7, 14], [x, top + 2], stalk);
  canvas.stamp(form === 'sprays' ? 3 : form === 'small' ? 6 : 5, top, HEADS[form], petal, heart);
  canvas.shadeBy(() => (canvas.below(3) - 1) * 0.5);
}

function bush(canvas: Canvas): void {
  const bloom =
    BLOOMS.get(canvas.name.replace(/_(top|bottom|stage).*/, '')) ?? (canvas.has(/berr|flower/) ? 0xc84060 : undefined);
  const stage = Number(/\d$/.exec(canvas.name)?.[0] ?? 3);
  const green = bloom === undefined || canvas.has(/firefly/) ? canvas.colour : 0x35682e;
  const height = canvas.has(/_bottom/) ? 10 : Math.min(6.5, 3 + stage * 1.5);
  line(canvas, [8, 15], [8, 10], green, -1);
  blob(canvas, [7.5, canvas.has(/_bottom/) ? 5 : 15.5 - height], [Math.min(7, height + 1), height], green, 0.25);
  if (bloom === undefined || stage < 2) return;
  canvas.matchesAverage = false;
  const spots = canvas.has(/_bottom/)
    ? [
        [3, 2],
        [10, 5],
      ]
    : [
        [6, 3],
        [2, 7],
        [10, 6],
        [6, 9],
        [11, 11],
      ];
  const form = canvas.has(/firefly/) ? '0' : canvas.has(/berr/) ? '10 00' : '.10. 1000 0002 .02.';
  for (const [x, y] of spots)
    canvas.stamp(x, y, form, bloom, mixColours(bloom, 0xffffff, 0.3), mixColours(bloom, 0, 0.25));
}

function petals(canvas: Canvas): void {
  for (let at = 0; at < 16; at++) {
    const [x, y] = [(at & 3) * 4 + canvas.below(2), (at >> 2) * 4 + canvas.below(2)];
    if (canvas.below(8) === 0) continue;
    const isLitter = canvas.has(/lea[fv]|patch/);
    const ink = canvas.has(/^wild/) && at % 3 === 0 ? 0xf4f0e0 : canvas.colour;
    canvas.stamp(
      x,
      y,
      isLitter
        ? ['..00 .001 0011 01..', '00.. 1000 .110', '.0. 000 011 .1.'][canvas.below(3)]
        : ['.0. 010 .0.', '00. 010 .00'][canvas.below(2)],
      ink,
      mixColours(ink, isLitter ? 0 : 0xe89040, isLitter ? 0.25 : 0.5),
    );
  }
}

export const FLOWER_RULES: readonly PaintRule[] = [
  [new RegExp(`^(${[...FLOWERS.keys()].join('|')})$`), sprite(flower, false)],
  [/petals$|^(wildflowers|leaf_litter|frogspawn)$|fallen_leaves|leaf_pile|_patch$/, sprite(petals)],
  [/(bush|shrub|berry|berries)(_|$)|^(lilac|peony)_|^pitcher_crop_.*stage/, sprite(bush)],
  [/plant$|herb$|clover$|mayapple$|crop$/, sprite(bush)],
  [WORDS.plant, sprite(flower, false)],
  [new RegExp(WORDS.plant.source.replace(/\$$/, '_(top|bottom)$')), sprite(bush)],
];
