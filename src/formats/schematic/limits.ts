import type { Vec3 } from '../../voxel/camera';
import { type Part, volumeOf } from './schematic';

/** Of a file, and of what it unpacks to. Every worker holds a copy. */
export const MAX_BYTES = 256 * 2 ** 20;
/** In all of a file's parts together. */
export const MAX_CELLS = 2 ** 30;
/** For the kinds whose cells must be laid out in memory, two bytes each. */
export const MAX_LAID_OUT_CELLS = 2 ** 27;
export const MAX_PARTS = 4096;
/** Squares of 512 × 512 blocks that its parts reach into. */
export const MAX_REGIONS = 16_384;
/** In one folder or zip. Each is read to list it. */
export const MAX_FILES = 1000;
/** More than the game has, so that a copy of its debug world opens. */
export const MAX_PALETTE = 40_000;
/** Of block entities, and again of entities. */
export const MAX_RECORDS = 1_000_000;
/** The most that a Sponge or MCEdit file can state. */
const MAX_SIDE = 65_535;
/** The game's own limits. */
const MAX_HEIGHT = 2032;
const MAX_DISTANCE = 30_000_000;

/** Refuses the whole file, where other errors cost only the part that they are in. */
export class LimitError extends Error {}

export function checkCount(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw new LimitError(
    `it has ${count.toLocaleString('en')} ${what}, more than the limit of ${limit.toLocaleString('en')}`,
  );
}

export function checkBox(min: Vec3, size: Vec3, maxCells = MAX_CELLS): void {
  if (!size.every((side) => Number.isInteger(side) && side > 0)) throw new Error(`its size is ${size.join(' × ')}`);
  if (!min.every((edge) => Number.isInteger(edge) && Math.abs(edge) <= MAX_DISTANCE)) {
    throw new Error(`its corner is at ${min.join(', ')}`);
  }
  checkCount(Math.max(...size), MAX_SIDE, 'blocks along one side');
  checkCount(Math.max(-min[1], min[1] + size[1]), MAX_HEIGHT, 'layers above or below its origin');
  checkCount(volumeOf(size), maxCells, 'cells');
}

export function checkParts(parts: readonly Part[]): void {
  const cells = parts.reduce((sum, { size }) => sum + volumeOf(size), 0);
  checkCount(cells, MAX_CELLS, 'cells');
  const states = new Set(parts.flatMap(({ palette }) => palette.flatMap((entry) => entry?.state ?? [])));
  checkCount(states.size, MAX_PALETTE, 'different block states');
}
