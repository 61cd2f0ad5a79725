import { crc32 } from 'node:zlib';
import { type Region, SLOTS } from '../../formats/anvil/region/region';
import type { RegionStore } from '../../formats/anvil/region-store';
import type { RegionPos } from '../../lod/region-map';
import { openEntry } from '../../store/format/bundle';
import { CODE_HASH } from '../../voxel/code-hash';
import { entryOf } from './entries';

export const NO_CHUNK = 0;
/** Differs from every stamp, itself included. */
export const UNREADABLE = 1;
const SALT = crc32(CODE_HASH);

/**
 * A checksum of each chunk as it is stored, by slot. The header's times would not do: they count whole seconds, and
 * editors leave them as they were. Null if the file cannot be read.
 */
export async function stampsOf(store: RegionStore, { x, z }: RegionPos): Promise<Uint32Array | null> {
  const region = (await store.header(x, z)) as Region | null;
  if (!region) return null;
  const stamps = new Uint32Array(SLOTS);
  for await (const records of region.records([...stamps.keys()].filter((slot) => region.locations[slot] !== 0))) {
    for (const record of records) {
      stamps[record.slot] = 'data' in record ? Math.max(UNREADABLE + 1, crc32(record.data, SALT)) : UNREADABLE;
    }
  }
  return stamps;
}

export function entryOfStamps(stamps: Uint32Array): Uint8Array {
  return entryOf(new Uint8Array(stamps.buffer));
}

export function stampsIn(entry: Uint8Array): Uint32Array {
  return new Uint32Array(new Uint8Array(openEntry(entry)).buffer);
}
