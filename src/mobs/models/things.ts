import type { Vec3 } from '../../voxel/camera';
import { box, Joint, jointed, type Model, pair, TEXTURED, TINTED, WHITE } from './parts';

const WOOD = 0xa9854f;

/** An open box, longest along Z. */
function tub([width, height, length]: Vec3, colour: number, floor: number): Model {
  const ends = [1, -1].map((end) => box([0, 1, end * (length / 2 - 1)], [width - 4, height - 1, 2], colour));
  return [
    box([0, 1, 0], [width - 1, 2, length - 1], floor),
    ...pair(box([width / 2 - 1, 1, 0], [2, height - 1, length], colour)),
    ...ends,
  ];
}

function minecart(load?: number): Model {
  // A minecart's yaw is a quarter turn from the way it runs.
  const turned = tub([16, 11, 20], 0x8d9096, 0x55585e).map(({ at: [x, y, z], size: [w, h, d], colour }) =>
    box([z, y, x], [d, h, w], colour),
  );
  return load === undefined ? turned : [...turned, box([0, 3, 0], [11.5, 12, 11.5], load)];
}

const ball = (size: number, colour: number) => (): Model => [box([0, 0, 0], [size, size, size], colour)];
const spinning = (boxes: Model): Model => jointed(Joint.spinning, [0, 0, 0], boxes);
const hanging = (size: number, inside: number): Model => [
  box([0, -size / 2, 0], [size, size, 1], WOOD),
  box([0, 1.5 - size / 2, 0], [size - 3, size - 3, 1.3], inside),
];

function dart(length: number, shaft: number, tail: number): Model {
  const parts = [
    box([0, 0, -length / 2], [0.7, 0.7, length], shaft),
    box([0, -0.4, 0], [1.5, 1.5, 2], 0xb4b8bd),
    box([0, -0.6, 1 - length], [2, 2, 2.5], tail),
  ];
  return jointed(Joint.aimed, [0, 0, 0], parts);
}

export const THINGS: Record<string, () => Model> = {
  boat: () => tub([20, 8, 30], WOOD, 0x84653a),
  chest_boat: () => [...tub([20, 8, 30], WOOD, 0x84653a), box([0, 3, -7], [12, 12, 12], 0x9a6b27)],
  minecart: () => minecart(),
  chest_minecart: () => minecart(0x9a6b27),
  tnt_minecart: () => minecart(0xc93a2b),
  'hopper_minecart furnace_minecart spawner_minecart command_block_minecart commandblock_minecart': () =>
    minecart(0x4c4c50),
  'falling_block tnt': () => [box([0, 0, 0], [15.7, 15.7, 15.7], TEXTURED)],
  block_item: () => spinning([box([0, 2, 0], [4.5, 4.5, 4.5], TEXTURED)]),
  flat_block_item: () => spinning([box([0, 1, 0], [8, 8, 0.01], TEXTURED)]),
  item: () => spinning([box([0, 2, 0], [3.5, 6, 1], TINTED), box([0, 3.2, 0], [6, 3.6, 0.9], TINTED)]),
  experience_orb: () => spinning([box([0, 1, 0], [2.5, 2.5, 2.5], 0xc4ef45)]),
  end_crystal: () => spinning([box([0, 10, 0], [11, 11, 11], 0xd28be6)]),
  'arrow spectral_arrow': () => dart(9, WOOD, WHITE),
  trident: () => dart(26, 0x4f9c8a, 0x4f9c8a),
  'firework_rocket fireworks_rocket': () => [box([0, 0, 0], [2, 6, 2], 0xc93a2b)],
  'snowball llama_spit wind_charge breeze_wind_charge': ball(4, WHITE),
  egg: ball(3.5, 0xe3d2ab),
  'ender_pearl eye_of_ender': ball(4, 0x1f7a68),
  'potion splash_potion lingering_potion experience_bottle': ball(4, 0xc95fb5),
  fireball: ball(13, 0xf08423),
  small_fireball: ball(5, 0xf08423),
  dragon_fireball: ball(13, 0x9b3fc4),
  wither_skull: ball(7, 0x2d2d2f),
  fishing_bobber: ball(2.5, 0xd8362c),
  leash_knot: ball(5, WOOD),
  'item_frame glow_item_frame': () => hanging(12, TINTED),
  painting: () => hanging(16, 0x5f86a8),
  lightning_bolt: () =>
    Array.from({ length: 12 }, (_, i) =>
      box([((i * 7) % 5) * 2 - 4, i * 90, ((i * 3) % 4) * 2 - 3], [4, 94, 4], 0xeaf0ff),
    ),
};
