import { PlainIndices, SECTION_BLOCKS } from './column';

/** Scratch: by value, its palette index plus one. All zero between calls. */
const places = new Uint16Array(1 << 16);

/** Takes over a section's 4,096 values, and turns them into indices into a palette of those that occur. */
export function palettize(values: Uint16Array): { palette: number[]; blocks: PlainIndices | null } {
  const palette: number[] = [];
  const indexOf = (value: number): number => {
    places[value] ||= palette.push(value);
    return places[value] - 1;
  };
  // Two values at a time, and most pairs are like the one before.
  const pairs = new Int32Array(values.buffer, values.byteOffset, SECTION_BLOCKS / 2);
  for (let i = 0, last = ~pairs[0], indices = 0; i < pairs.length; i++) {
    if (pairs[i] !== last) {
      last = pairs[i];
      indices = indexOf(last & 0xffff) | (indexOf(last >>> 16) << 16);
    }
    pairs[i] = indices;
  }
  for (const value of palette) places[value] = 0;
  return { palette, blocks: palette.length > 1 ? new PlainIndices(values) : null };
}
