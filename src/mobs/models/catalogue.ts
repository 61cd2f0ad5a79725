import SIZES from '../generated/sizes.json';
import { ANIMALS } from './animals';
import { box, type Model, TINTED } from './parts';
import { THINGS } from './things';
import { UPRIGHT } from './upright';

/** Each key lists the types that share a model. */
const builders = new Map(
  Object.entries({ ...UPRIGHT, ...ANIMALS, ...THINGS }).flatMap(([types, build]) =>
    types.split(' ').map((type) => [type, build] as const),
  ),
);
const sizes = new Map<string, number[]>(Object.entries(SIZES));
const USUAL_SIZE = [0.8, 0.8];

/** The type whose model draws this one. */
export function modelName(type: string): string {
  if (/_chest_(boat|raft)$/.test(type)) return 'chest_boat';
  return /_(boat|raft)$/.test(type) ? 'boat' : type;
}

export function hasModel(name: string): boolean {
  return builders.has(name);
}

/** The game's width and height, in blocks. */
export function sizeOf(type: string): number[] {
  return sizes.get(type) ?? USUAL_SIZE;
}

/** What has no model of its own is a box of its size. */
export function buildModel(name: string): Model {
  const [width, height] = sizeOf(name).map((blocks) => blocks * 16);
  return builders.get(name)?.() ?? [box([0, 0, 0], [width, height, width], TINTED)];
}
