import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { PngWriter } from '../../src/files/png-writer';
import { checkPosterSize } from '../../src/viewer/poster/size';
import { stitch } from '../../src/viewer/poster/stitch';

const paint = ({ x = 0, y = 0, width, height }, colourAt) =>
  Uint8Array.from({ length: width * height * 4 }, (_, i) => {
    return [...colourAt(x + ((i >> 2) % width), y + Math.floor((i >> 2) / width)), 255][i & 3];
  });

async function posterOf(size, tiling, draw) {
  const png = new PngWriter(size.width, size.height);
  for await (const band of stitch(size, tiling, async (crop) => draw(crop))) await png.write(band);
  return PNG.sync.read(Buffer.from(await (await png.end()).arrayBuffer()));
}

const SIZES = [
  [1, 1],
  [16, 16],
  [20, 20],
  [21, 5],
  [3, 37],
  [70, 52],
];

test.each(SIZES)('parts join into the very picture, at %i × %i', async (width, height) => {
  const pattern = (x, y) => [x * 7, y * 5, x ^ y].map((value) => value & 255);
  for (const tiling of [
    { stride: 16, overlap: 0, margin: 0 },
    { stride: 16, overlap: 4, margin: 3 },
  ]) {
    const poster = await posterOf({ width, height }, tiling, (crop) => paint(crop, pattern));
    expect([poster.width, poster.height]).toEqual([width, height]);
    expect(new Uint8Array(poster.data)).toEqual(paint({ width, height }, pattern));
  }
});

test('parts that differ fade into each other, across and down', async () => {
  const tiling = { stride: 16, overlap: 4, margin: 0 };
  const { data } = await posterOf({ width: 30, height: 30 }, tiling, (crop) =>
    paint(crop, () => [crop.x * 5, crop.y * 5, 0]),
  );
  const steps = [15, 16, 17, 18, 19, 20];
  expect(steps.map((x) => data[x * 4])).toEqual([0, 10, 30, 50, 70, 80]);
  expect(steps.map((y) => data[y * 30 * 4 + 1])).toEqual([0, 10, 30, 50, 70, 80]);
});

test('a size past the limit, or that is none, is refused by name', () => {
  expect(() => checkPosterSize({ width: 16_384, height: 1 })).not.toThrow();
  expect(() => checkPosterSize({ width: 16_385, height: 1 })).toThrow('width must be a whole number from 1 to 16384');
  expect(() => checkPosterSize({ width: 5, height: 0.5 })).toThrow(RangeError);
  expect(() => checkPosterSize(null)).toThrow(TypeError);
});
