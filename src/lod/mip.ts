import {
  ABSENT,
  fillLight,
  fillState,
  isWater,
  packSpan,
  type RunColumns,
  spanBottom,
  spanTop,
  withGlow,
} from '../voxel/run-columns';

/** A column has at most one run for each block of the tallest world. */
const MAX_WORDS = 2 * 4096;
// Scratch space, used only within one call of `halve`.
let current = new Int32Array(MAX_WORDS);
let spare = new Int32Array(MAX_WORDS);
const children = new Int32Array(4);
const heights = new Int32Array(4);

/**
 * Writes `source` at half its resolution into `target`, with its corner at column x, z. `level` is the target's.
 *
 * Of each four columns, the one nearest their mean height is kept, so far ground has a true height and a true surface.
 * The others' blocks fill its gaps, so walls stay under their roofs.
 */
export function halve(source: RunColumns, target: RunColumns, x: number, z: number, level: number): void {
  const half = source.side >> 1;
  for (let row = 0; row < half; row++) {
    for (let col = 0; col < half; col++) {
      const first = row * 2 * source.side + col * 2;
      const out = (z + row) * target.side + x + col;
      const count = gather(source, first);
      if (count === 0) {
        const { biomes, side } = source;
        const biome = Math.min(biomes[first], biomes[first + 1], biomes[first + side], biomes[first + side + 1]);
        target.set(out, biome === ABSENT ? ABSENT : 0, current, 0, 0);
        continue;
      }
      const kept = typical(count, 1 << level, ((row + col + level) & 1) === 0);
      const words = combine(source, kept, count, 1 << level);
      target.set(out, source.biomes[kept], current, 0, words);
    }
  }
}

/** Lists those of the four columns that hold anything. Their heights count surface and sea floor alike. */
function gather({ starts, ends, runs, side }: RunColumns, first: number): number {
  let count = 0;
  for (let i = 0; i < 4; i++) {
    const column = first + (i & 1) + (i >> 1) * side;
    const start = starts[column];
    if (start === ends[column]) continue;
    const span = runs[start];
    heights[count] = spanTop(span) + (isWater(runs[start + 1]) ? spanBottom(span) : spanTop(span));
    children[count++] = column;
  }
  return count;
}

/** Ties go up and down by turns, so that ground does not creep; but a tall thing, like a wall, always wins one. */
function typical(count: number, size: number, preferHigher: boolean): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += heights[i];
  let best = 0;
  for (let i = 1; i < count; i++) {
    const closer = Math.abs(heights[best] * count - sum) - Math.abs(heights[i] * count - sum);
    const rise = heights[i] - heights[best];
    const winsTie = preferHigher || Math.abs(rise) > size * 2 ? rise > 0 : rise < 0;
    if (closer > 0 || (closer === 0 && winsTie)) best = i;
  }
  return children[best];
}

function combine(source: RunColumns, kept: number, count: number, size: number): number {
  const { runs, starts, ends } = source;
  let words = 0;
  let hasGap = false;
  for (let i = starts[kept]; i < ends[kept]; i += 2) {
    if (words > 0 && spanBottom(current[words - 2]) - spanTop(runs[i]) >= size) hasGap = true;
    current[words++] = runs[i];
    current[words++] = runs[i + 1];
  }
  for (let i = 0; hasGap && i < count; i++) {
    if (children[i] !== kept) words = fillGaps(words, runs, starts[children[i]], ends[children[i]]);
  }
  // A lit village should still glow from afar, whichever column was kept.
  for (let i = 0; i < count; i++)
    current[1] = withGlow(current[1], (fillLight(runs[starts[children[i]] + 1]) & 15) - 1);
  return coarsen(current, words, size);
}

function fillGaps(words: number, other: Int32Array, start: number, end: number): number {
  let out = 0;
  for (let i = 0; i < words; i += 2) {
    spare[out++] = current[i];
    spare[out++] = current[i + 1];
    if (i + 2 === words) break;
    const ceiling = spanBottom(current[i]);
    const floor = spanTop(current[i + 2]);
    for (let j = start; ceiling > floor && j < end; j += 2) {
      const top = Math.min(ceiling, spanTop(other[j]));
      const bottom = Math.max(floor, spanBottom(other[j]));
      if (top <= bottom || isWater(other[j + 1])) continue;
      spare[out++] = packSpan(top, bottom);
      spare[out++] = other[j + 1];
    }
  }
  [current, spare] = [spare, current];
  return out;
}

/** Closes gaps thinner than a voxel, and lets each material reach a voxel down before the next begins. Returns the words left. */
export function coarsen(runs: Int32Array, words: number, size: number): number {
  let last = 0;
  for (let i = 2; i < words; i += 2) {
    let top = spanTop(runs[i]);
    const bottom = spanBottom(runs[i]);
    const fill = runs[i + 1];
    if (spanBottom(runs[last]) - top < size) {
      const lastTop = spanTop(runs[last]);
      if (isWater(fill) === isWater(runs[last + 1])) {
        const same = isWater(fill) || fillState(fill) === fillState(runs[last + 1]);
        top = same ? bottom : Math.max(bottom, Math.min(top, lastTop - size));
      }
      runs[last] = packSpan(lastTop, top);
      if (top === bottom) continue;
    }
    last += 2;
    runs[last] = packSpan(top, bottom);
    runs[last + 1] = fill;
  }
  return last + 2;
}
