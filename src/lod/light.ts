import { type BlockTable, LEAVES, WATER } from '../blocks/block-table';
import { type BlockVolume, FACE_STEPS, VOID, VOLUME_SIDE, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { DOWN, UP } from '../voxel/face';

const SKY_SHIFT = 4;
const BLOCK_SHIFT = 0;
const LAST = VOLUME_SIDE - 1;

/** Cells waiting to pass on their light, by level. Spreading the brightest first visits each cell once. */
const waiting: number[][] = Array.from({ length: 16 }, () => []);

function isInside(at: number, face: number, layers: number): boolean {
  if (face < 2) return face === DOWN ? at >= Y_STEP : at < (layers - 1) * Y_STEP;
  const along = face < 4 ? (at >> 6) & LAST : at & LAST;
  return along !== (face & 1 ? LAST : 0);
}

function spread({ states, light, layers }: BlockVolume, { closedSides }: BlockTable, shift: number): void {
  for (let level = 15; level > 1; level--) {
    for (const at of waiting[level]) {
      // A glowing block shines through its own sides.
      const closed = closedSides[states[at]] === 63 ? 0 : closedSides[states[at]];
      for (let face = 0; face < 6; face++) {
        if (closed & (1 << face) || !isInside(at, face, layers)) continue;
        const next = at + FACE_STEPS[face];
        if (((light[next] >> shift) & 15) >= level - 1 || closedSides[states[next]] & (1 << (face ^ 1))) continue;
        light[next] = (light[next] & ~(15 << shift)) | ((level - 1) << shift);
        if (level > 2) waiting[level - 1].push(next);
      }
    }
    waiting[level].length = 0;
  }
}

/** Adds daylight as the game spreads it. Light already in the volume is never lowered. */
export function spreadSkyLight(volume: BlockVolume, table: BlockTable): void {
  const { states, light, layers } = volume;
  const { flags, closedSides } = table;
  const reached = new Int16Array(Y_STEP);
  for (let column = 0; column < Y_STEP; column++) {
    let level = 15;
    let layer = layers - 1;
    for (; layer >= 0; layer--) {
      const at = layer * Y_STEP + column;
      const state = states[at];
      if (closedSides[state] & (1 << UP)) break;
      if (level < 15 || flags[state] & (WATER | LEAVES)) level--;
      if (level === 0) break;
      if (light[at] >> SKY_SHIFT < level) light[at] = (light[at] & 15) | (level << SKY_SHIFT);
      if (closedSides[state] & (1 << DOWN)) level = 1;
    }
    reached[column] = layer + 1;
  }
  // Only a lit cell beside a darker, open one has anything to pass on.
  for (let z = 1; z < LAST; z++) {
    for (let column = z * Z_STEP + 1; column < z * Z_STEP + LAST; column++) {
      if (states[column] === VOID) continue;
      for (let at = reached[column] * Y_STEP + column; at < layers * Y_STEP; at += Y_STEP) {
        const level = light[at] >> SKY_SHIFT;
        const dimmest = Math.min(light[at - 1], light[at + 1], light[at - Z_STEP], light[at + Z_STEP]) >> SKY_SHIFT;
        if (dimmest < level - 1) waiting[level].push(at);
      }
    }
  }
  spread(volume, table, SKY_SHIFT);
}

/** Adds the light of torches, lava and all else that glows. */
export function spreadBlockLight(volume: BlockVolume, table: BlockTable): void {
  const { states, light, layers } = volume;
  const { emission } = table;
  for (let at = 0; at < layers * Y_STEP; at++) {
    const level = emission[states[at]];
    if (level === 0) continue;
    if ((light[at] & 15) < level) light[at] = (light[at] & 0xf0) | level;
    if (level > 1) waiting[level].push(at);
  }
  spread(volume, table, BLOCK_SHIFT);
}
