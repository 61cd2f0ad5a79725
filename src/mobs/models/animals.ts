import type { Vec3 } from '../../voxel/camera';
import { box, DARK, head, Joint, jointed, limb, type Model, pair, scaled, TINTED, WHITE } from './parts';

interface Beast {
  body: Vec3;
  colour: number;
  legs: [thickness: number, height: number];
  /** The size of the head, and how high it is held. */
  skull: Vec3;
  headY: number;
  skin?: number;
  hooves?: number;
  face?: Model;
  marks?: Model;
}

function beast({
  body,
  colour,
  legs: [thickness, height],
  skull,
  headY,
  skin = colour,
  hooves = skin,
  face,
  marks = [],
}: Beast): Model {
  const [width, , length] = body;
  const feet = [1, -1].flatMap((end, i) =>
    limb(
      Joint.leg + i,
      [(width - thickness) / 2 - 0.2, 0, (end * (length - thickness - 1)) / 2],
      [thickness, height, thickness],
      skin,
      hooves,
      1,
    ),
  );
  const front: Vec3 = [0, headY, length / 2 + skull[2] / 2 - 1.5];
  return [box([0, height, 0], body, colour), ...pair(...feet), ...head(front, skull, skin, { extras: face }), ...marks];
}

const snout = (size: Vec3, colour: number): Model => [box([0, 0.3, size[2] / 2], size, colour)];
const ears = (at: Vec3, size: Vec3, colour: number): Model => pair(box(at, size, colour));

function cow(colour: number): Model {
  const marks = [box([0, 15, 3], [12.3, 6.2, 5], WHITE), box([0, 11, -5], [12.3, 5, 4], WHITE)];
  const face = [...snout([5, 3, 1], 0xd8b5a8), ...ears([4.5, 6, -3], [1, 3.5, 1], 0xd9d4c4)];
  return beast({ body: [12, 10, 18], colour, legs: [3.8, 11], skull: [8, 8, 6], headY: 15, hooves: DARK, face, marks });
}

function horse(colour: number, mane = 0x2e2119): Model {
  const marks = [
    box([0, 17, 10], [4, 11, 6], colour),
    box([0, 20, 6.4], [2, 11, 1.6], mane),
    box([0, 8, -12], [3, 12, 2.5], mane),
  ];
  const face = [...snout([4, 4, 4], colour), ...ears([1.8, 5, -7], [1.4, 3, 1], colour)];
  return beast({
    body: [10, 10, 22],
    colour,
    legs: [3.2, 11],
    skull: [5.5, 5.5, 8],
    headY: 25,
    hooves: DARK,
    face,
    marks,
  });
}

function llama(): Model {
  const colour = 0xdccba6;
  const face = [...snout([4, 3, 3], 0xc4b08a), ...ears([2.5, 6, -4], [2, 3, 2], colour)];
  return beast({
    body: [11, 10, 17],
    colour,
    legs: [3.8, 11],
    skull: [7, 6, 6],
    headY: 25,
    face,
    marks: [box([0, 16, 9], [6, 10, 5.5], colour)],
  });
}

/** Wolves, foxes and cats. */
function hunter(colour: number, muzzle: number): Model {
  const face = [...snout([3, 2.4, 2.5], muzzle), ...ears([2, 5.5, -3], [1.8, 2, 1], colour)];
  return beast({
    body: [6, 6, 13],
    colour,
    legs: [2, 6.5],
    skull: [6, 5.5, 5],
    headY: 8,
    face,
    marks: [box([0, 9.5, -10], [2, 2, 7], colour)],
  });
}

function bear(colour: number, skin: number): Model {
  const face = [...snout([4.5, 3, 2.5], 0xd8d4c8), ...ears([3.5, 7, -4], [2, 2, 1], skin)];
  return beast({ body: [14, 13, 22], colour, legs: [5, 8], skull: [8, 7.5, 7], headY: 11, skin, face });
}

function pig(colour: number): Model {
  return beast({
    body: [10, 8, 16],
    colour,
    legs: [3.8, 6],
    skull: [8, 8, 7],
    headY: 7.5,
    face: snout([4, 3, 1], 0xd47f86),
  });
}

function bird(colour: number, beak: number): Model {
  const face = [box([0, 2, 1], [3.5, 1.6, 2], beak), box([0, 0.3, 0.6], [1.8, 1.7, 1.2], 0xc9302c)];
  const sides = [box([3.5, 5, 0], [1, 4, 6], colour), ...limb(Joint.leg, [1.5, 0, 0.5], [1, 4, 1], beak)];
  return [
    box([0, 4, 0], [6, 6, 8], colour),
    ...head([0, 8, 4.5], [4, 6, 3], colour, { extras: face }),
    ...pair(...sides),
  ];
}

function flier(colour: number, wings: number, [width, height, length]: Vec3, span: number): Model {
  const wing = jointed(
    Joint.wing,
    [width / 2, height, 0],
    [box([(width + span) / 2, height - 0.5, 0], [span, 0.5, length * 0.8], wings)],
  );
  return [
    box([0, 0, 0], [width, height, length], colour),
    ...pair(...wing, box([width / 4, height / 2, length / 2], [1, 1, 0.3], DARK)),
  ];
}

function fish(colour: number, fins: number, [width, height, length]: Vec3): Model {
  return [
    box([0, 0, 0], [width, height, length], colour),
    box([0, 0, -length / 2 - 1.5], [0.5, height, 3], fins),
    box([0, height, 0], [0.5, height / 3, length / 3], fins),
    box([0, height / 2, length / 2 - 1.5], [width + 0.3, 1, 1], DARK),
  ];
}

function spider(colour: number): Model {
  const legs = [-3, -1, 1, 3].flatMap((z, i) =>
    jointed(
      Joint.leg + (i % 2),
      [3, 8, z * 1.6],
      [box([8, 7, z * 1.6], [10, 1.6, 1.6], colour), box([12.5, 0, z * 1.6], [1.6, 7, 1.6], colour)],
    ),
  );
  const trunk = [box([0, 5, 0], [6, 6, 7], colour), box([0, 4.5, -9], [10, 8, 12], colour + 0x080604)];
  return [...trunk, ...head([0, 4.5, 7], [8, 7, 7], colour, { eyes: 0xe02a22 }), ...pair(...legs)];
}

/** A body over hanging arms. */
function drifter(colour: number): Model {
  const arms = [-4, 0, 4].flatMap((z, i) => limb(Joint.leg + (i % 2), [z === 0 ? 4.5 : 3, -9, z], [2, 9, 2], colour));
  return [
    box([0, 0, 0], [12, 12, 12], colour),
    ...pair(...arms, box([3, 6, 6], [2.2, 1.4, 0.3], DARK)),
    box([0, 2, 6], [3, 1.6, 0.3], DARK),
  ];
}

function blob(colour: number, eyes: number): Model {
  return [
    box([0, 0, 0], [8, 8, 8], colour),
    ...pair(box([2, 4.5, 4], [1.8, 1.8, 0.3], eyes)),
    box([0.5, 2, 4], [1, 1, 0.3], eyes),
  ];
}

function rabbit(): Model {
  const fur = 0x9c7c55;
  const top = head([0, 4, 3.5], [3.5, 3.2, 3.5], fur, { extras: ears([1, 3.2, -2.8], [1.1, 3.6, 0.8], fur) });
  return [
    box([0, 1, 0], [4.2, 4, 6], fur),
    box([0, 2.5, -3.6], [2, 2, 1.2], WHITE),
    ...top,
    ...pair(...limb(Joint.leg, [1.8, 0, 0], [1.4, 2, 4], fur, fur, 1)),
  ];
}

export const ANIMALS: Record<string, () => Model> = {
  cow: () => cow(0x54402e),
  mooshroom: () => cow(0xa8241f),
  pig: () => pig(0xeda5a2),
  'hoglin zoglin': () => scaled(pig(0xb9795c), 1.6),
  sheep: () =>
    beast({
      body: [11, 10, 17],
      colour: TINTED,
      legs: [3.4, 9],
      skull: [6, 6, 7],
      headY: 14.5,
      skin: 0xcdb49c,
      face: [box([0, 4.5, -4], [6.8, 2.3, 6], TINTED)],
    }),
  goat: () =>
    beast({
      body: [9, 10, 16],
      colour: 0xe6e1d3,
      legs: [3, 8],
      skull: [5, 6, 8],
      headY: 14,
      hooves: DARK,
      face: ears([1.5, 6, -6], [1.5, 5, 1.5], 0x8e897d),
    }),
  horse: () => horse(0x8f5a30),
  'donkey mule': () => scaled(horse(0x7d6c5c), 0.9),
  skeleton_horse: () => horse(0xd3d2cb, 0x9a9992),
  zombie_horse: () => horse(0x55804c),
  'llama trader_llama': llama,
  wolf: () => hunter(0xcfcbc6, 0xa89c8c),
  fox: () => scaled(hunter(0xdb7a2c, WHITE), 0.85),
  cat: () => scaled(hunter(0x6f665e, WHITE), 0.7),
  ocelot: () => scaled(hunter(0xe0bd62, WHITE), 0.75),
  polar_bear: () => bear(WHITE, WHITE),
  panda: () => bear(WHITE, 0x34343a),
  turtle: () =>
    beast({ body: [18, 5, 19], colour: 0x3f8a43, legs: [4, 1.5], skull: [6, 4.5, 6], headY: 1.5, skin: 0x9cc28a }),
  chicken: () => bird(WHITE, 0xe8b23a),
  parrot: () => scaled(bird(0xd8362c, 0x55524c), 0.75),
  rabbit,
  bat: () => flier(0x4a3a2c, 0x2c241e, [3, 6, 4], 6),
  bee: () => [...flier(0xeabd3f, 0xdbeaf0, [7, 7, 10], 6), box([0, -0.1, -1], [7.2, 7.2, 2], 0x4a3220)],
  phantom: () => flier(0x43538a, 0x566aa3, [5, 3, 14], 17),
  'allay vex': () => flier(0x7fcdea, 0xdbeaf0, [4, 8, 4], 5),
  cod: () => fish(0xb49c72, 0x8c7854, [2, 4, 9]),
  salmon: () => fish(0xa5403a, 0x4f6b5c, [3, 5, 14]),
  'tropical_fish pufferfish': () => fish(0xf0922e, WHITE, [2, 4, 6]),
  dolphin: () => fish(0x9fb2c6, 0x7d91a8, [8, 7, 24]),
  'silverfish endermite': () => fish(0x86888c, 0x5d5f63, [4, 3, 8]),
  spider: () => spider(0x38302a),
  cave_spider: () => scaled(spider(0x1c3a42), 0.7),
  squid: () => drifter(0x35506b),
  glow_squid: () => drifter(0x2fb5ab),
  'ghast happy_ghast': () => scaled(drifter(WHITE), 5.3),
  slime: () => blob(0x79c46a, 0x2c4f28),
  magma_cube: () => blob(0x5e1c12, 0xf7a92b),
};
