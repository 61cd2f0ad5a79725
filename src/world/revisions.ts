import type { Region } from './world';

/*
 * A stamp is a checksum of a chunk as it is stored, and a region has one for each slot. Saved times would not do: they
 * count whole seconds, and editors and converters leave them as they were.
 */
export const UNKNOWN = 0;
export const NO_CHUNK = 1;

/** Tells which chunks have changed, for caching and following. */
export interface Revisions {
  /** Reads a region's chunks without decoding them. Rejects if it cannot be read. */
  scan(region: Region, known: Uint32Array | null): Promise<RegionScan>;
  /** Tells the stamp of each chunk that `columns` reads from now on, which saves reading it twice. */
  listen?(onRead: (chunkX: number, chunkZ: number, stamp: number) => void): void;
}

export interface RegionScan {
  /** By slot: `NO_CHUNK`, or the result of `stampOf`. */
  stamps: Uint32Array;
  /** The game seems to be in the middle of writing it: a chunk that differs from `known` does not unpack. */
  looksHalfWritten?: boolean;
}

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

/** For a chunk in several pieces, pass each piece's stamp as the next one's seed. */
export function stampOf(bytes: Uint8Array, seed = 0): number {
  return Math.max(NO_CHUNK + 1, checksum(bytes, seed));
}

/** Adds to `stamps` what `more` knows. */
export function mergeStamps(stamps: Uint32Array, more: Uint32Array): void {
  for (let slot = 0; slot < stamps.length; slot++) stamps[slot] ||= more[slot];
}
