/** Text is left as its bytes, like a blob. */
export type Value = number | Uint8Array | null;

const INTEGER_BYTES = [0, 1, 2, 3, 4, 6, 8];
const REAL = 7;
const FIRST_BLOB_TYPE = 12;

/** SQLite's big-endian varints. One past 2⁵³ is rounded. */
export class VarIntReader {
  constructor(
    private readonly bytes: Uint8Array,
    public at: number,
  ) {}

  next(): number {
    let value = 0;
    for (let length = 1; this.at < this.bytes.length; length++) {
      const byte = this.bytes[this.at++];
      if (length === 9) return value * 256 + byte;
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw new Error('a record runs past the end of its page');
  }
}

/** The values of a record. Of one that is cut short, those that are whole. */
export function decodeRecord(bytes: Uint8Array): Value[] {
  const types = new VarIntReader(bytes, 0);
  const headerEnd = types.next();
  const values: Value[] = [];
  for (let at = headerEnd; types.at < headerEnd; ) {
    const type = types.next();
    const length =
      type >= FIRST_BLOB_TYPE
        ? Math.floor((type - FIRST_BLOB_TYPE) / 2)
        : type === REAL
          ? 8
          : (INTEGER_BYTES[type] ?? 0);
    if (at + length > bytes.length) break;
    values.push(decodeValue(type, bytes, at, length));
    at += length;
  }
  return values;
}

function decodeValue(type: number, bytes: Uint8Array, start: number, length: number): Value {
  if (type >= FIRST_BLOB_TYPE) return bytes.subarray(start, start + length);
  if (type === REAL) return new DataView(bytes.buffer, bytes.byteOffset).getFloat64(start);
  // Types 8 and 9 are the numbers 0 and 1.
  if (length === 0) return type === 8 || type === 9 ? type - 8 : null;
  let value = (bytes[start] << 24) >> 24;
  for (let i = 1; i < length; i++) value = value * 256 + bytes[start + i];
  return value;
}
