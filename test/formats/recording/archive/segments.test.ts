import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  INPUT_MARGIN,
  inflateBuffer,
  inflateFrom,
  STREAM_START,
} from '../../../../src/formats/recording/archive/inflate';
import { SegmentCache } from '../../../../src/formats/recording/archive/segment-cache';
import { DeflatedSegments } from '../../../../src/formats/recording/archive/segments';
import { RecordSplitter } from '../../../../src/formats/recording/mcpr/records';
import { streamOf } from '../support';

const archiveOf = (bytes) => ({
  path: 'x',
  size: bytes.length,
  read: async (start, end) => bytes.subarray(start, end),
});

/** Stretches of noise, of rare symbols, and of repeats near and far. */
function content(size, seed) {
  const bytes = Buffer.alloc(size);
  for (let i = 0, state = seed, distance = 0; i < size; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    if (i % 1500 === 0) distance = [0, 0, -1, 1, 2, 3, 5, 4000, 32000][(state >>> 8) % 9];
    bytes[i] = distance > 0 && i >= distance ? bytes[i - distance] : distance < 0 ? Math.clz32(state) : state >>> 24;
  }
  return bytes;
}

async function drain(segments) {
  const pieces = [];
  try {
    for await (const piece of segments.pieces()) pieces.push(piece.slice());
    return { bytes: Buffer.concat(pieces), error: null };
  } catch (error) {
    return { bytes: Buffer.concat(pieces), error };
  }
}

it.each([
  ['stored', { level: 0 }],
  ['fixed codes', { strategy: constants.Z_FIXED }],
  ['no matches', { strategy: constants.Z_HUFFMAN_ONLY }],
  ['the usual', {}],
])('reads any range again, while it is indexed and after checkpoints are dropped: %s', async (_, options) => {
  const original = content(3_500_000, 1);
  const segments = new DeflatedSegments(archiveOf(deflateRawSync(original, options)), 6);
  const cache = new SegmentCache([segments], 1_000_000);
  let size = 0;
  for await (const piece of segments.pieces()) {
    expect(original.subarray(size, size + piece.length).equals(piece)).toBe(true);
    size += piece.length;
    for (const start of [size - 100, (size * 7919) % (size - 50_000)]) {
      const length = Math.min(size - start, 50_000);
      expect(original.subarray(start, start + length).equals(await cache.read(start, length))).toBe(true);
    }
  }
  expect(size).toBe(original.length);
  expect(segments.starts.length).toBeLessThanOrEqual(6);
});

it('gives of a stream cut anywhere just what zlib gives, and then says so', async () => {
  const packed = deflateRawSync(content(30_000, 2));
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: packed.length - 1 }), async (size) => {
      const { bytes, error } = await drain(new DeflatedSegments(archiveOf(packed.subarray(0, size))));
      expect(bytes.equals(inflateRawSync(packed.subarray(0, size), { finishFlush: constants.Z_SYNC_FLUSH }))).toBe(
        true,
      );
      expect(error.message).toMatch(/cut short|damaged/);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('finds the same records however the stream is divided', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 40 })), fc.integer({ min: 1, max: 50 }), (packets, step) => {
      const stream = streamOf(packets.map((packet, time) => [time, packet]));
      const seen = [];
      const splitter = new RecordSplitter((time, bytes, start, end, base) => {
        expect(stream.slice(base + start, base + end)).toEqual(bytes.slice(start, end));
        seen.push([time, bytes.slice(start, end)]);
      });
      for (let at = 0; at < stream.length; at += step) splitter.push(stream.subarray(at, at + step));
      expect(seen).toEqual([...packets.entries()].filter(([, packet]) => packet.length > 0));
      expect(splitter.isInsideRecord).toBe(false);
    }),
    { seed: 1 },
  );
});

it('goes on rightly after a step that gave less than a window', () => {
  const original = content(200_000, 3);
  const packed = Buffer.concat([deflateRawSync(original), Buffer.alloc(INPUT_MARGIN)]);
  const output = inflateBuffer(5000);
  const pieces = [];
  for (let place = STREAM_START; place; ) {
    const start = place.bit >> 3;
    const { bytes, next } = inflateFrom(place, packed.subarray(start, start + 3000), output);
    pieces.push(bytes.slice());
    place = next;
  }
  expect(Buffer.concat(pieces).equals(original)).toBe(true);
});
