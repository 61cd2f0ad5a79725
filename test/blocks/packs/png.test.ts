import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { decodePng } from '../../../src/blocks/packs/png';
import { png } from '../../support/packs';

function chunk(name, body) {
  const out = Buffer.alloc(body.length + 12);
  out.writeUInt32BE(body.length);
  out.write(name, 4);
  out.set(body, 8);
  out.writeUInt32BE(crc32(out.subarray(4, -4)), body.length + 8);
  return out;
}

function file({ width, height, depth = 8, type = 6, interlaced = false }, raw, extra = []) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, type, 0, 0, +interlaced]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const data = deflateSync(Buffer.from(raw));
  const halves = [data.subarray(0, 1), data.subarray(1)].map((half) => chunk('IDAT', half));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    ...extra,
    ...halves,
    chunk('IEND', []),
  ]);
}

const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
const PASSES = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'];

test.each(Object.entries(DEPTHS).flatMap(([type, depths]) => depths.map((depth) => [+type, depth])))(
  'colour type %i at %i bits agrees with pngjs, with every filter, interlaced or not',
  (type, depth) => {
    const side = fc.integer({ min: 1, max: 11 });
    const noise = fc.uint8Array({ minLength: 768, maxLength: 768 });
    const property = fc.property(side, side, fc.boolean(), noise, (width, height, interlaced, bytes) => {
      const raw = [];
      for (const [left, top, stepX, stepY] of interlaced ? PASSES : ['0011']) {
        const length = Math.ceil((Math.ceil((width - left) / stepX) * CHANNELS[type] * depth) / 8);
        for (let y = +top; y < height && length > 0; y += +stepY) {
          raw.push(bytes[y] % 5, ...bytes.subarray(y * 50, y * 50 + length));
        }
      }
      const extra = type === 3 ? [chunk('PLTE', bytes), chunk('tRNS', bytes.subarray(5, 8))] : [];
      const image = file({ width, height, depth, type, interlaced }, raw, extra);
      expect([...decodePng(image).pixels]).toEqual([...PNG.sync.read(image).data]);
    });
    fc.assert(property, { seed: 4, numRuns: 20 });
  },
);

test('one grey or one colour can be named as clear', () => {
  const grey = file({ width: 2, height: 1, type: 0, depth: 4 }, [0, 0x3f], [chunk('tRNS', [0, 3])]);
  expect([...decodePng(grey).pixels]).toEqual([51, 51, 51, 0, 255, 255, 255, 255]);
  const colour = file({ width: 2, height: 1, type: 2 }, [0, 1, 2, 3, 1, 2, 4], [chunk('tRNS', [0, 1, 0, 2, 0, 3])]);
  expect([...decodePng(colour).pixels]).toEqual([1, 2, 3, 0, 1, 2, 4, 255]);
});

test('wrong checksums are ignored, as in the game', () => {
  const image = png([200, 100, 50, 3], 1);
  image.fill(0, image.length - 20, image.length - 12);
  expect([...decodePng(image).pixels]).toEqual([200, 100, 50, 3]);
});

test('refuses what is huge, cut short or no image', () => {
  expect(() => decodePng(file({ width: 30000, height: 30000 }, [0]))).toThrow('30000 × 30000 pixels');
  expect(() => decodePng(file({ width: 8, height: 8 }, [0, 1, 2]))).toThrow('cut short');
  expect(() => decodePng(Buffer.alloc(100))).toThrow('not a PNG');
});
