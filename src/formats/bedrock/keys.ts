import type { ChunkPos } from '../../voxel/column';
import { END, NETHER, OVERWORLD } from '../../voxel/game';
import { AFTER_ALL_KEYS, type Key, type KeyRange } from './leveldb/encoding';

/** The byte in a chunk's key that says what its value is. */
export const TAG = {
  data3d: 43,
  version: 44,
  data2d: 45,
  subChunk: 47,
  legacyTerrain: 48,
  blockEntities: 49,
  entities: 50,
  generation: 54,
  oldVersion: 118,
} as const;
const [FIRST_TAG, LAST_TAG] = [43, 120];

/** 33 million blocks each way. A key of text can be as long as a chunk's, but reads as a place far beyond that. */
export const MAX_CHUNK = 2 ** 21;
const MAX_DIMENSION = 0xffff;

export interface ChunkKey {
  x: number;
  z: number;
  dimension: number;
  tag: number;
  /** Of a sub-chunk. */
  index: number;
}

/** An add-on's dimension keeps its number, as `legacy:dim1000`. */
export function dimensionId(dimension: number): string {
  return [OVERWORLD, NETHER, END][dimension] ?? `legacy:dim${dimension}`;
}

const int32Key = (value: number): Key =>
  String.fromCharCode(value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24);

const int32At = (key: Key, at: number): number =>
  key.charCodeAt(at) | (key.charCodeAt(at + 1) << 8) | (key.charCodeAt(at + 2) << 16) | (key.charCodeAt(at + 3) << 24);

const isInWorld = (x: number, z: number): boolean => Math.abs(x) < MAX_CHUNK && Math.abs(z) < MAX_CHUNK;

/** What all of a chunk's keys start with. The overworld's leave out the dimension. */
export function chunkPrefix([x, z]: ChunkPos, dimension: number): Key {
  return int32Key(x) + int32Key(z) + (dimension === 0 ? '' : int32Key(dimension));
}

/** Holds all the keys of a chunk, and may hold a few others. */
export function chunkRange(prefix: Key): KeyRange {
  return [prefix + String.fromCharCode(FIRST_TAG), prefix + AFTER_ALL_KEYS];
}

/** Null for any key but a chunk's. */
export function parseChunkKey(key: Key): ChunkKey | null {
  const tagAt = key.length < 13 ? 8 : 12;
  const tag = key.charCodeAt(tagAt);
  if (key.length !== tagAt + (tag === TAG.subChunk ? 2 : 1) || !(tag >= FIRST_TAG && tag <= LAST_TAG)) return null;
  const x = int32At(key, 0);
  const z = int32At(key, 4);
  const dimension = tagAt === 8 ? 0 : int32At(key, 8);
  if (!isInWorld(x, z) || (tagAt === 12 && (dimension < 1 || dimension > MAX_DIMENSION))) return null;
  return { x, z, dimension, tag, index: tag === TAG.subChunk ? (key.charCodeAt(tagAt + 1) << 24) >> 24 : 0 };
}

export const isVersionTag = (tag: number): boolean => tag === TAG.version || tag === TAG.oldVersion;

/**
 * The chunks in the order of their keys, in groups that lie together in the database. Coordinates are little-endian,
 * so only chunks with the same x do.
 */
export function inKeyOrder(chunks: readonly ChunkPos[], dimension: number): { chunk: ChunkPos; prefix: Key }[][] {
  const byPrefix = new Map(
    chunks.filter(([x, z]) => isInWorld(x, z)).map((chunk) => [chunkPrefix(chunk, dimension), chunk]),
  );
  const groups: { chunk: ChunkPos; prefix: Key }[][] = [];
  for (const prefix of [...byPrefix.keys()].sort()) {
    const chunk = byPrefix.get(prefix) as ChunkPos;
    const last = groups.at(-1);
    if (last?.[0].chunk[0] === chunk[0] && last.length < 32) last.push({ chunk, prefix });
    else groups.push([{ chunk, prefix }]);
  }
  return groups;
}
