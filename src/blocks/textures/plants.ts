import { mixColours } from '../texture';
import type { Canvas, PaintRule } from './canvas';
import { averageOf } from './guesses';
import { blob, line, radiusOf, sprite } from './patterns';

const TWIG = 0x6b4c28;

function blades(canvas: Canvas, height: number, ink = canvas.colour, spacing = 1.5, lean = 0.3): void {
  for (let root = 1.5; root < 15; root += spacing) {
    const length = height * (0.45 + canvas.random() * 0.55) * (1 - Math.abs(root - 8) / 28);
    const [bend, tone] = [(root - 8) * lean + canvas.random() * 2 - 1, canvas.below(3) * 0.6 - 0.9];
    for (let up = 0; up < length; up++) {
      canvas.mark(Math.floor(root + bend * (up / length) ** 2), 15 - up, ink, tone + Math.min(up / length, 1) * 0.9);
    }
  }
}

function grass(canvas: Canvas): void {
  if (canvas.has(/_bottom$/)) blades(canvas, 30, canvas.colour, 1.3, 0.1);
  else
    blades(
      canvas,
      canvas.has(/sprouts/) ? 5 : canvas.has(/short_dry|small/) ? 9 : 15,
      canvas.colour,
      canvas.has(/sea|dry|roots/) ? 2 : 1.4,
    );
}

function fern(canvas: Canvas): void {
  const top = canvas.has(/_bottom$/) ? 0 : 2;
  line(canvas, [8, 15], [8, top], canvas.colour, -0.8);
  for (let y = top + 3; y < 16; y += 2) {
    const reach = Math.min(7, canvas.has(/_bottom$/) ? 6 : y / 2) - canvas.below(2);
    for (const side of [-1, 1])
      line(canvas, [8 + side, y], [8 + side * reach, y - 2], canvas.colour, (y % 4) * 0.4 - 0.5);
  }
}

function sapling(canvas: Canvas): void {
  const trunk = canvas.has(/birch/) ? 0xd8d8d0 : TWIG;
  const green = canvas.has(/cherry/)
    ? 0xe8a8c4
    : mixColours(canvas.colour, 0x40902c, canvas.has(/pale|poplar/) ? 0 : 0.4);
  canvas.rect(7, 8, 2, 8, trunk);
  const crown = canvas.has(/spruce/)
    ? [
        [7.5, 3, 1.6],
        [7.5, 7, 3.4],
        [7.5, 11, 5.4],
      ]
    : [
        [7.5, 4, 3.4],
        [4, 8, 3],
        [11, 8, 3],
      ];
  for (const [x, y, width] of crown) blob(canvas, [x, y], [width, 2.6], green, 0.12);
}

function twigs(canvas: Canvas): void {
  const width = canvas.has(/coral/) ? 2 : 1;
  const tips = canvas.has(/fan/)
    ? [
        [1, 8],
        [3, 4],
        [6, 2],
        [9, 2],
        [12, 4],
        [14, 8],
      ]
    : [
        [1, 6],
        [4, 2],
        [9, 1],
        [13, 4],
      ];
  for (let shift = 0; shift < width; shift++) {
    line(canvas, [7 + shift, 15], [7 + shift, 11], canvas.colour, -0.6);
    for (const [x, y] of tips) {
      line(canvas, [7 + shift, 13], [x + shift, y], canvas.colour, shift * 0.8 - 0.3);
      line(canvas, [(x + 7) / 2, (y + 13) / 2], [x + (x < 7 ? -1 : 2), y + 4], canvas.colour, 0.4);
    }
  }
}

function mushroom(canvas: Canvas): void {
  const isFungus = canvas.has(/fungus/);
  canvas.rect(7, 10, 2, 6, isFungus ? 0x8c6048 : 0xd8ccb0);
  const cap = isFungus ? '..0000.. .001000. 00000100 01000000 22222222' : '.0000. 010010 000000 222222';
  const spot = isFungus ? 0xf8a030 : canvas.has(/red/) ? 0xf4f0f0 : canvas.colour;
  const ink = canvas.has(/^red/) ? 0xd82424 : canvas.colour;
  canvas.stamp(isFungus ? 4 : 5, isFungus ? 6 : 8, cap, ink, spot, mixColours(ink, 0, 0.25));
}

function crop(canvas: Canvas): void {
  const growth =
    (Number(canvas.name.at(-1)) + 1) /
    (canvas.has(/^(carrots|potatoes|beetroots|torchflower)/) ? 4 : canvas.has(/wart/) ? 3 : 8);
  const isWheat = canvas.has(/^wheat/);
  for (let x = 1; x < 16; x += isWheat ? 2 : 4) {
    const top = 15 - Math.round(growth * (isWheat ? 14 : 9) * (0.75 + canvas.random() * 0.25));
    line(canvas, [x, 15], [x, top], canvas.colour, -0.5);
    if (!isWheat) blob(canvas, [x, top + 2], [1.9, 1 + growth * 1.6], canvas.colour, 0.1);
    else if (growth > 0.6) line(canvas, [x + 1, top + 4], [x + 1, top + 1], canvas.colour, 1.2);
    if (growth === 1 && canvas.has(/^(carrots|potatoes|beetroots)/)) {
      canvas.rect(x, 13, 2, 3, canvas.has(/^carrots/) ? 0xf08c18 : canvas.has(/^potatoes/) ? 0xc8a058 : 0x902434);
    }
  }
}

function canes(canvas: Canvas): void {
  for (const x of [2, 7, 12]) {
    canvas.rect(x, 0, 1, 16, canvas.colour, 0.4);
    canvas.rect(x + 1, 0, 1, 16, canvas.colour, -0.5);
    for (const y of [x % 4, (x % 4) + 5, (x % 4) + 10]) canvas.shadeRect(x, y, 2, 1, 1.3);
    line(canvas, [x + 2, x + 2], [x + 3, x], canvas.colour, -0.8);
  }
}

/** One leafy strand that joins the next block's. A strand's last block stops short. */
function strand(canvas: Canvas): void {
  const isEnd = !canvas.has(/_plant|_stem|^pale_hanging_moss$/);
  const hangs = canvas.has(/weeping|cave|hanging/);
  const ink = canvas.has(/_lit$/) ? averageOf('cave_vines').colour : canvas.colour;
  for (let step = 0; step < (isEnd ? 12 : 16); step++) {
    const [x, y] = [7 + Math.round(Math.sin((step * Math.PI) / 8)), hangs ? step : 15 - step];
    canvas.rect(x, y, canvas.has(/stem/) ? 1 : 2, 1, ink, canvas.random() - 0.9);
    const side = step % 4 === 1 ? 1 : -1;
    if (step % 2 === 1 && !canvas.has(/stem/)) blob(canvas, [x + 0.5 + side * 3, y], [2.4, 1.2], ink);
  }
  if (!canvas.has(/_lit$/)) return;
  canvas.matchesAverage = false;
  for (const [x, y] of [
    [3, 3],
    [10, 8],
  ])
    canvas.stamp(x, y, '.0. 010 .0.', 0xf0982c, 0xfce878);
}

function hanging(canvas: Canvas): void {
  for (let x = 2; x < 15; x += 2) {
    const length = canvas.has(/moss$/) ? 15 : 4 + canvas.below(8);
    line(canvas, [x, 0], [x + canvas.below(3) - 1, length], canvas.colour, canvas.random() * 2 - 1);
  }
}

function creeping(canvas: Canvas): void {
  const noise = canvas.noise(8, 5);
  const limit = canvas.has(/vine/) ? 0.1 : -0.3;
  canvas.each(
    (x, y) => noise(x, y) + canvas.random() - 0.5 < limit && canvas.dot(x, y, canvas.colour, canvas.below(3) - 1),
  );
}

function pad(canvas: Canvas): void {
  const isSmall = canvas.has(/^small/);
  const radius = isSmall ? 4 : canvas.has(/^big/) ? 9 : canvas.has(/^sunflower/) ? 4.6 : 7.4;
  blob(canvas, isSmall ? [3.5, 3.5] : [7.5, 7.5], [radius, radius], canvas.has(/front/) ? 0xfcd830 : canvas.colour);
  if (canvas.has(/^lily/)) canvas.stamp(7, 10, '0 0 00 00 000 000', null);
  if (canvas.has(/front/)) canvas.each((x, y) => radiusOf(x, y) < 2.4 && canvas.dot(x, y, 0xc08018));
}

function spike(canvas: Canvas): void {
  const [foot, head, length] = canvas.has(/tip/)
    ? [2.6, 0.4, canvas.has(/merge/) ? 16 : 11]
    : canvas.has(/frustum/)
      ? [4.6, 2.6, 16]
      : [canvas.has(/base/) ? 6.6 : 4.6, 4.6, 16];
  for (let up = 0; up < length; up++) {
    const half = Math.round(foot + ((head - foot) * up) / length + 0.2);
    for (let x = 8 - half; x < 8 + half; x++) {
      canvas.dot(
        x,
        canvas.has(/_down_/) ? up : 15 - up,
        canvas.colour,
        (8 - x) / 4 + canvas.random() - (up % 4 === 0 ? 1 : 0),
      );
    }
  }
}

function crystals(canvas: Canvas): void {
  const height = canvas.has(/small/) ? 4 : canvas.has(/medium/) ? 6 : canvas.has(/large/) ? 9 : 13;
  for (const [x, lean, share] of [
    [4, -2, 0.6],
    [9, 2, 0.7],
    [6, 0, 1],
  ]) {
    for (const shift of [0, 1, 2]) {
      line(
        canvas,
        [x + shift, 15],
        [x + shift + lean, 16 - height * share + Math.abs(shift - 1)],
        canvas.colour,
        1.2 - shift * 1.2,
      );
    }
  }
}

function web(canvas: Canvas): void {
  for (const [x, y] of [
    [0, 0],
    [15, 0],
    [7, 0],
    [0, 7],
  ])
    line(canvas, [x, y], [x === 7 ? 7 : 15 - x, y === 7 ? 7 : 15 - y], canvas.colour);
  canvas.each(
    (x, y) => [3, 6].includes(Math.round(radiusOf(x + 0.5, y + 0.5))) && canvas.dot(x, y, canvas.colour, -0.6),
  );
}

function stalk(canvas: Canvas): void {
  const top = canvas.has(/^sunflower_top|^attached/) ? 7 : 0;
  line(canvas, [8, 15], [canvas.has(/^attached/) ? 7 : 8, top], canvas.colour, -0.4);
  if (canvas.has(/^attached/)) line(canvas, [7, 7], [0, 10], canvas.colour);
  for (let y = top + 3; y < 15; y += 3) blob(canvas, [8 + (y % 2 === 0 ? 2 : -2), y], [2.1, 0.9], canvas.colour);
}

function bambooLeaves(canvas: Canvas): void {
  for (let y = 3; y < 16; y += canvas.has(/small/) ? 6 : 3) {
    for (const drop of [0, 1])
      line(canvas, [8, y], [y % 6 === 0 || y === 9 ? 1 : 14, y - 3 + drop], canvas.colour, drop - 0.5);
  }
}

export const PLANT_RULES: readonly PaintRule[] = [
  [/^(lily_pad|(big|small)_dripleaf_top|sunflower_(front|back)|spore_blossom(_base)?)$/, sprite(pad)],
  [/^bamboo_.*leaves$/, sprite(bambooLeaves)],
  [/^sunflower|(melon|pumpkin)_stem$|^bamboo_stage0$|propagule/, sprite(stalk)],
  [/(grass|sprouts|(?<!hanging)_roots|weed|barley)(_top|_bottom)?$|tendril|carpet_side/, sprite(grass)],
  [/(fern|fiddlehead)(_top|_bottom)?$/, sprite(fern)],
  [/sapling$|^azalea_plant$/, sprite(sapling, false)],
  [/^dead_bush$|coral(_fan)?$|thorns?$|bramble$/, sprite(twigs)],
  [/shrooms?$|fungus$|mushgloom$/, sprite(mushroom, false)],
  [/(?<!cocoa|bush)_stage\d$/, sprite(crop)],
  [/cane$|reeds?$|cattail/, sprite(canes)],
  [/hanging_(roots|moss)|strand$/, sprite(hanging)],
  [/^kelp|_vines|dripleaf_stem/, sprite(strand)],
  [/vine$|lichen$|_vein$|^resin_clump$|ivy$/, sprite(creeping)],
  [/^(pointed_dripstone|sulfur_spike)/, sprite(spike)],
  [/_(bud|cluster)$/, sprite(crystals)],
  [/^cobweb$/, sprite(web)],
  [/^cactus_flower$/, sprite((canvas) => blob(canvas, [7.5, 13], [5, 3.5], canvas.colour, 0.15))],
];
