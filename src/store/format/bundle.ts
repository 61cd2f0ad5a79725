import { inflate } from '../../files/inflate';
import { REGION_LEVEL, type Tile } from '../../voxel/tile';

// Built sites hold this format for ever: see docs/site-format.md.
const MAGIC = 0x31444f4c;
const MAX_ENTRY_BYTES = 32 * 2 ** 20;

/** An entry with nothing in it: no chunk, or a tile without any. */
export const NO_ENTRY: Uint8Array = new Uint8Array(0);
export const REGION_CHUNKS = 1024;

/** A bundle of tiles holds a tile and its descendants, coarsest first, after entries that say what lies beneath. */
export interface Tier {
  top: number;
  bottom: number;
}

export const REGION_TIER: Tier = { top: REGION_LEVEL, bottom: 1 };
/** It repeats the regions' two coarsest levels, so that a view from above needs no file of a region. */
export const GROUP_TIER: Tier = { top: 7, bottom: 3 };
export const TOP_TIER: Tier = { top: 12, bottom: 8 };

/** JSON: the names of the bundles beneath. */
export const LINKS_ENTRY = 0;
/** In a region's bundle: what its chunks were when it was made. */
export const STAMPS_ENTRY = 1;
const FIRST_TILE_ENTRY = 2;

/** Interleaves the low bits of x and z, so that neighbours lie near each other. */
function zOrder(x: number, z: number, bits: number): number {
  let order = 0;
  for (let bit = 0; bit < bits; bit++) order |= (((x >> bit) & 1) | (((z >> bit) & 1) << 1)) << (bit * 2);
  return order;
}

export function chunkEntry(x: number, z: number): number {
  return zOrder(x, z, 5);
}

export function tileEntry({ top }: Tier, { level, x, z }: Tile): number {
  return FIRST_TILE_ENTRY + (4 ** (top - level) - 1) / 3 + zOrder(x, z, top - level);
}

export function entriesIn(tier: Tier): number {
  return tileEntry(tier, { level: tier.bottom - 1, x: 0, z: 0 });
}

export function indexBytes(entries: number): number {
  return 12 + entries * 4;
}

/** Where each entry starts, and then where the last ends. */
export function readIndex(head: Uint8Array, entries: number): number[] {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  if (head.length < indexBytes(entries) || view.getUint32(0, true) !== MAGIC || view.getUint32(4, true) !== entries) {
    throw new Error('it is not a bundle of terrain');
  }
  return Array.from({ length: entries + 1 }, (_, i) => view.getUint32(8 + i * 4, true));
}

export function joinBundle(entries: readonly Uint8Array[]): Uint8Array {
  let at = indexBytes(entries.length);
  const bytes = new Uint8Array(entries.reduce((sum, entry) => sum + entry.length, at));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, MAGIC, true);
  view.setUint32(4, entries.length, true);
  for (const [i, entry] of [...entries, NO_ENTRY].entries()) {
    view.setUint32(8 + i * 4, at, true);
    bytes.set(entry, at);
    at += entry.length;
  }
  return bytes;
}

export function splitBundle(bytes: Uint8Array, entries: number): Uint8Array[] {
  const starts = readIndex(bytes, entries);
  if (starts[entries] !== bytes.length) throw new Error('it is cut off');
  return Array.from({ length: entries }, (_, i) => bytes.subarray(starts[i], starts[i + 1]));
}

/** Checks the entry's checksum. The result is overwritten by the next call. */
export function openEntry(entry: Uint8Array): Uint8Array {
  return inflate(entry, MAX_ENTRY_BYTES);
}

export function jsonOf<T>(entry: Uint8Array): T {
  return JSON.parse(new TextDecoder().decode(openEntry(entry)));
}
