import type { ChunkRecord } from '../../formats/anvil/region/region';

/*
 * A stamp is a checksum of a chunk as its file holds it, and a region has one for each slot. The times in a region's
 * header would not do: they count whole seconds, and editors and converters leave them as they were.
 */
export const UNKNOWN = 0;
export const NO_CHUNK = 1;

function mix(sum: number, word: number): number {
  const product = Math.imul(sum ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Several times as fast as a CRC, because every chunk that is read passes through it. */
export function checksum(bytes: Uint8Array, seed = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [even, odd, at] = [mix(seed, 1), mix(bytes.length, -1), 0];
  for (; at + 8 <= bytes.length; at += 8) {
    even = mix(even, view.getInt32(at, true));
    odd = mix(odd, view.getInt32(at + 4, true));
  }
  for (; at < bytes.length; at++) even = mix(even, bytes[at]);
  return mix(mix(even, 0), odd) >>> 0;
}

export function checksumOfText(text: string): number {
  return checksum(new TextEncoder().encode(text));
}

export function stampOf(record: ChunkRecord): number {
  const sum = 'data' in record ? checksum(record.data, record.compression) : checksumOfText(record.damage);
  return Math.max(NO_CHUNK + 1, sum);
}

/** Adds to `stamps` what `more` knows. */
export function mergeStamps(stamps: Uint32Array, more: Uint32Array): void {
  for (let slot = 0; slot < stamps.length; slot++) stamps[slot] ||= more[slot];
}
