import { advanceCrc, crcTables } from '../../../files/crc-tables';
import { viewOf } from '../../../files/data-view';

/** A key's bytes as the characters of a string, which sorts as LevelDB's keys do. */
export type Key = string;
/** From the first key up to but not including the second. */
export type KeyRange = readonly [from: Key, to: Key];

/** Sorts after every key. */
export const AFTER_ALL_KEYS: Key = '\u0100';
export const MAX_KEY_BYTES = 16 << 10;

/** One write. Of those with the same key, the highest sequence number counts. */
export interface Write {
  key: Key;
  sequence: number;
  /** Null for a deletion. */
  value: Uint8Array | null;
  file: string;
}

/** `cause` ends a sentence that starts with the file's name. */
export type ReportDamage = (file: string, cause: string) => void;

export function keyOf(bytes: Uint8Array): Key {
  if (bytes.length > MAX_KEY_BYTES) throw new Error(`a key is over the limit of ${MAX_KEY_BYTES} bytes`);
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}

export function exactly(key: Key): KeyRange {
  return [key, `${key}\0`];
}

export function startingWith(prefix: Key): KeyRange {
  return [prefix, prefix + AFTER_ALL_KEYS];
}

/** The index of the first of these sorted keys that is not before `key`. */
export function firstFrom(keys: readonly Key[], key: Key): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

const CASTAGNOLI = crcTables(0x82f63b78);

/** CRC-32C, rotated and offset as LevelDB stores it. */
export function maskedCrc(bytes: Uint8Array): number {
  const crc = ~advanceCrc(CASTAGNOLI, bytes, -1);
  return (((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0;
}

/** Reads LevelDB's numbers and byte strings. Every read is checked against the end of the data. */
export class FieldReader {
  readonly view: DataView;
  pos = 0;

  constructor(readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  get isAtEnd(): boolean {
    return this.pos >= this.bytes.length;
  }

  /** Passes `length` bytes and returns where they begin. */
  take(length: number): number {
    if (length > this.bytes.length - this.pos) throw new Error('a record ends too soon');
    this.pos += length;
    return this.pos - length;
  }

  varint(): number {
    const first = this.bytes[this.take(1)];
    if (first < 128) return first;
    let value = first & 127;
    for (let scale = 128; scale < 2 ** 70; scale *= 128) {
      const byte = this.bytes[this.take(1)];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw new Error('a number is too long');
  }

  /** A length and that many bytes. */
  byteString(): Uint8Array {
    return this.bytes.subarray(this.take(this.varint()), this.pos);
  }
}
