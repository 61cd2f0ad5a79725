import { crc32 } from 'node:zlib';
import { openEntry } from '../../store/format/bundle';
import { CODE_HASH } from '../../voxel/code-hash';
import { NO_CHUNK as EMPTY_SLOT, type Revisions } from '../../world/revisions';
import type { Region } from '../../world/world';
import { entryOf } from './entries';

export const NO_CHUNK = 0;
/** Differs from every chunk's stamp. */
export const UNREADABLE = 1;
const SALT = crc32(CODE_HASH);

/** By slot, as a bundle holds them. Rejects if the region cannot be read. */
export async function stampsOf(revisions: Revisions, region: Region): Promise<Uint32Array> {
  const { stamps } = await revisions.scan(region, null);
  return stamps.map((stamp) => (stamp === EMPTY_SLOT ? NO_CHUNK : Math.max(UNREADABLE + 1, (stamp ^ SALT) >>> 0)));
}

export function entryOfStamps(stamps: Uint32Array): Uint8Array {
  return entryOf(new Uint8Array(stamps.buffer));
}

export function stampsIn(entry: Uint8Array): Uint32Array {
  return new Uint32Array(new Uint8Array(openEntry(entry)).buffer);
}
