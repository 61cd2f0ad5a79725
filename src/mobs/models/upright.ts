import {
  box,
  DARK,
  type HeadOptions,
  head,
  Joint,
  jointed,
  limb,
  type Model,
  pair,
  scaled,
  TINTED,
  WHITE,
} from './parts';

interface Figure extends HeadOptions {
  skin: number;
  shirt?: number;
  trousers?: number;
  /** The limbs' thickness. */
  thickness?: number;
  reachesOut?: boolean;
}

function figure({ skin, shirt = skin, trousers = skin, thickness = 3.6, reachesOut, ...face }: Figure): Model {
  const shoulder = -3.8 - thickness / 2;
  const arm = reachesOut
    ? [
        box([shoulder, 18.4, 0.5], [thickness, thickness, 4.6], shirt),
        box([shoulder, 18.4, 6.3], [thickness, thickness, 7], skin),
      ]
    : limb(Joint.arm, [shoulder, 11, 0], [thickness, 11, thickness], shirt, skin, 6);
  return [
    ...head([0, 22, 0], [7.4, 7.4, 7.4], skin, face),
    box([0, 11, 0], [7.6, 11, Math.min(4, thickness + 1)], shirt),
    ...pair(
      ...arm,
      ...limb(Joint.leg, [-1.9, 0, 0], [thickness, 11, thickness], trousers, trousers === skin ? skin : 0x3b322c),
    ),
  ];
}

function zombie(skin: number, shirt: number, trousers: number): Model {
  return figure({ skin, shirt, trousers, reachesOut: true, extras: [box([0, 1.2, 0], [3, 1, 0.3], 0x26331f)] });
}

function skeleton(bone: number, eyes = DARK): Model {
  const ribs = [14, 16.5, 19].map((y) => box([0, y, 0], [7.8, 1, 3], 0x3a3a3c));
  return [...figure({ skin: bone, eyes, thickness: 1.8, extras: [box([0, 1.2, 0], [4.5, 0.8, 0.3], DARK)] }), ...ribs];
}

function robed(robe: number, skin = 0xc08f6e, extras: Model = []): Model {
  const face = [box([0, -0.8, 1], [2, 4, 2], skin - 0x101010), box([0, 6, 0], [6, 0.8, 0.3], 0x3d2c20), ...extras];
  return [
    ...head([0, 22, 0], [7.4, 9, 7.4], skin, { eyes: 0x2c7a3d, extras: face }),
    box([0, 5, 0], [8, 17, 5.6], robe),
    box([0, 15, 3.6], [13, 3.8, 3.8], robe),
    ...pair(box([5.6, 16, 0.8], [3.4, 6, 4], robe), ...limb(Joint.leg, [-1.9, 0, 0], [3.6, 10, 3.6], 0x4a3b30)),
  ];
}

function piglin(skin: number): Model {
  const extras = [box([0, 0.5, 0.5], [4, 3, 1], 0xd98c86), ...pair(box([4.4, 2, -3.7], [1, 4.5, 3.5], skin))];
  return figure({ skin, shirt: 0x6b4a2e, eyes: WHITE, extras });
}

function creeper(): Model {
  const mouth = [
    box([0, 1.6, 0], [2, 2.2, 0.3], DARK),
    ...pair(box([1.4, 0.3, 0], [1, 2.6, 0.3], DARK), box([2.1, 3.9, 0], [2, 2, 0.4], DARK)),
  ];
  const feet = [4, -4].flatMap((z, i) => limb(Joint.leg + i, [2, 0, z], [4, 6, 4], 0x4f9c45, 0x27441f, 1.5));
  return [
    ...head([0, 18, 0], [8, 8, 8], 0x63b657, { extras: mouth }),
    box([0, 6, 0], [8, 12, 4], 0x57a84c),
    ...pair(...feet),
  ];
}

function enderman(): Model {
  const black = 0x1b1820;
  const limbs = [...limb(Joint.arm, [-5, 10, 0], [2, 28, 2], black), ...limb(Joint.leg, [-2, 0, 0], [2, 27, 2], black)];
  return [
    ...head([0, 38, 0], [8, 8, 8], black, { eyes: 0xe08bff }),
    box([0, 27, 0], [8, 11, 4], black),
    ...pair(...limbs),
  ];
}

function ironGolem(): Model {
  const iron = 0xcfc7bb;
  const limbs = [...limb(Joint.arm, [-11, 4, 0], [4, 29, 6], iron), ...limb(Joint.leg, [-4.5, 0, 0], [6, 16, 5], iron)];
  return [
    ...head([0, 33, 0], [8, 10, 9], iron, { eyes: 0x8c1f1a, extras: [box([0, -0.5, 1], [2, 4, 2], 0xa3917f)] }),
    box([0, 21, 0], [18, 12, 11], iron),
    box([0, 16, 0], [9, 5, 6], 0xb3a99c),
    box([4, 22, 5.5], [2, 9, 0.4], 0x4f7d32),
    ...pair(...limbs),
  ];
}

function armourStand(): Model {
  const wood = 0xa9854f;
  const frame = [box([0, 13, 0], [8, 2, 2], wood), box([0, 21, 0], [12, 3, 3], wood), box([0, 24, 0], [2, 6, 2], wood)];
  return [box([0, 0, 0], [12, 1, 12], 0x9d9d9d), ...frame, ...pair(box([2, 1, 0], [1.8, 20, 1.8], wood))];
}

const person = (): Model =>
  figure({ skin: 0xd9a680, shirt: TINTED, trousers: 0x39455e, hair: 0x4a3222, eyes: 0x2b3550 });
const illager = (robe: number) => (): Model => robed(robe, 0x9aa0a0);
const witchHat = [
  box([0, 8.5, -3.7], [11, 1.5, 11], 0x2c2233),
  box([0, 10, -3.7], [6, 4, 6], 0x2c2233),
  box([0, 14, -4.5], [3, 4, 3], 0x2c2233),
];

export const UPRIGHT: Record<string, () => Model> = {
  'player mannequin': person,
  'zombie zombie_villager': () => zombie(0x5f9450, 0x2f8f94, 0x46408f),
  giant: () => scaled(zombie(0x5f9450, 0x2f8f94, 0x46408f), 6),
  husk: () => zombie(0x9c8a62, 0x6b5c46, 0x54493a),
  drowned: () => zombie(0x5a9c94, 0x7a6a4c, 0x3f7379),
  skeleton: () => skeleton(0xd3d2cb),
  stray: () => skeleton(0xaebfc2),
  'bogged parched': () => skeleton(0xa3a67f),
  wither_skeleton: () => scaled(skeleton(0x2d2d2f, 0x8a8a8a), 1.25),
  'piglin piglin_brute': () => piglin(0xe6a58f),
  zombified_piglin: () => piglin(0xb9a083),
  villager: () => robed(0x77563c),
  wandering_trader: () => robed(0x3f62a3),
  witch: () => robed(0x4d2f66, 0xb2917a, witchHat),
  'pillager vindicator': illager(0x4b3a40),
  'evoker illusioner': illager(0x24262e),
  creeper,
  enderman,
  iron_golem: ironGolem,
  snow_golem: () => [
    box([0, 0, 0], [12, 11, 12], WHITE),
    box([0, 11, 0], [10, 9, 10], WHITE),
    box([0, 16, 0], [28, 1.2, 1.2], 0x6b4a2e),
    ...head([0, 20, 0], [9, 9, 9], 0xdd8a26),
  ],
  blaze: () => [
    ...head([0, 20, 0], [8, 8, 8], 0xf2b632),
    ...jointed(
      Joint.spinning,
      [0, 0, 0],
      [-1, 1].flatMap((side) =>
        pair(box([6, 12, 6 * side], [2, 8, 2], 0xe9942a), box([3, 2, 3 * side], [2, 8, 2], 0xc4691c)),
      ),
    ),
  ],
  armor_stand: armourStand,
};
