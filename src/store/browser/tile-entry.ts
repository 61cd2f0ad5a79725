import type { Problem } from '../../voxel/problem';
import { checksum, checksumOfText } from '../../world/revisions';

/** A stored tile with all that it was made of, so that no other entry can make it wrong. See docs/storage.md. */
export interface Entry {
  fingerprint: string;
  problems: Problem[];
  /** Of its chunks, row by row. None for a tile larger than a region. */
  stamps: Uint32Array;
  /** Null for a tile that holds nothing. */
  bytes: Uint8Array | null;
}

const HEADER_BYTES = 12;

/** The key is part of the checksum, so an entry is valid under no other. */
const sumOf = (key: string, packed: Uint8Array): number => checksum(packed.subarray(4), checksumOfText(key));

export function packEntry(key: string, { fingerprint, problems, stamps, bytes }: Entry): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify({ fingerprint, problems }));
  const textAt = HEADER_BYTES + stamps.byteLength;
  const packed = new Uint8Array(textAt + text.length + (bytes?.length ?? 0));
  const words = new Uint32Array(packed.buffer, 0, textAt / 4);
  words.set([stamps.length, text.length], 1);
  words.set(stamps, HEADER_BYTES / 4);
  packed.set(text, textAt);
  if (bytes) packed.set(bytes, textAt + text.length);
  words[0] = sumOf(key, packed);
  return packed;
}

/** Null for anything but what `packEntry` made for this key. */
export function unpackEntry(key: string, packed: unknown): Entry | null {
  if (!(packed instanceof Uint8Array) || packed.length < HEADER_BYTES) return null;
  const wordsOf = (start: number, end: number): Uint32Array => new Uint32Array(packed.slice(start, end).buffer);
  const [sum, stampCount, textLength] = wordsOf(0, HEADER_BYTES);
  if (sum !== sumOf(key, packed)) return null;
  const textAt = HEADER_BYTES + stampCount * 4;
  const bytesAt = textAt + textLength;
  return {
    ...JSON.parse(new TextDecoder().decode(packed.subarray(textAt, bytesAt))),
    stamps: wordsOf(HEADER_BYTES, textAt),
    bytes: bytesAt < packed.length ? packed.slice(bytesAt) : null,
  };
}
