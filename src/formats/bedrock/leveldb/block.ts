import { viewOf } from '../../../files/data-view';
import { inflate } from '../../../files/inflate';
import { UnpackLimitError } from '../../../files/unpack-limit';
import {
  FieldReader,
  firstFrom,
  type Key,
  type KeyRange,
  keyOf,
  MAX_KEY_BYTES,
  maskedCrc,
  type Write,
} from './encoding';
import type { Loan } from './loan';

/** Of a block, both stored and unpacked, and of all its keys together. */
export const MAX_BLOCK_BYTES = 64 << 20;
/** After each block: its compression and its checksum. */
export const TRAILER_BYTES = 5;

/** What an entry costs in memory beside its key's bytes. */
const ENTRY_BYTES = 56;
const keyBytes = new Uint8Array(MAX_KEY_BYTES);
const keyView = viewOf(keyBytes);

async function unpack(packed: Uint8Array, compression: number, loan?: Loan): Promise<Uint8Array> {
  const copy = (bytes: Uint8Array): Uint8Array => loan?.copy(bytes) ?? new Uint8Array(bytes);
  switch (compression) {
    case 0:
      return copy(packed);
    case 1:
      if (new FieldReader(packed).varint() > MAX_BLOCK_BYTES) throw new UnpackLimitError(MAX_BLOCK_BYTES);
      return (await import('snappyjs')).default.uncompress(packed);
    case 2:
    case 4:
      return copy(inflate(packed, MAX_BLOCK_BYTES, compression === 4));
    case 3:
      return (await import('../../../files/zstd')).unpackZstd(packed, MAX_BLOCK_BYTES);
    default:
      throw new Error(`it has the unknown compression ${compression}`);
  }
}

/** A sorted run of a table's writes. In a table's index, each value says where a block of data is. */
export class Block {
  readonly keys: Key[] = [];
  /** About how much memory it takes. */
  heldBytes = 0;
  /** Negative for a deletion: -1 stands for sequence number 0. */
  private readonly sequences: number[] = [];
  /** The start and end of each value. */
  private readonly bounds: number[] = [];

  /** `stored` is a block with its trailer. */
  static async decode(stored: Uint8Array, file: string, loan?: Loan): Promise<Block> {
    const end = stored.length - TRAILER_BYTES;
    if (maskedCrc(stored.subarray(0, end + 1)) !== viewOf(stored).getUint32(end + 1, true)) {
      throw new Error('a checksum is wrong');
    }
    return new Block(await unpack(stored.subarray(0, end), stored[end], loan), file);
  }

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {
    const restarts = bytes.length < 4 ? Infinity : viewOf(bytes).getUint32(bytes.length - 4, true);
    const end = bytes.length - 4 * (restarts + 1);
    if (end < 0) throw new Error('a block ends too soon');
    const reader = new FieldReader(bytes.subarray(0, end));
    for (let length = 0; !reader.isAtEnd; ) {
      const shared = reader.varint();
      const added = reader.varint();
      const valueLength = reader.varint();
      if (shared > length || shared + added < 8) throw new Error('a key is malformed');
      length = shared + added;
      this.heldBytes += length + ENTRY_BYTES;
      if (length > MAX_KEY_BYTES || this.heldBytes > MAX_BLOCK_BYTES)
        throw new Error("a block's keys are over the limit");
      for (let from = reader.take(added), to = shared; to < length; ) keyBytes[to++] = bytes[from++];
      // A key ends in a byte for its kind and seven for its sequence number.
      const sequence = (keyView.getUint32(length - 8, true) >>> 8) + keyView.getUint32(length - 4, true) * 2 ** 24;
      this.keys.push(keyOf(keyBytes.subarray(0, length - 8)));
      this.sequences.push(keyBytes[length - 8] === 0 ? -1 - sequence : sequence);
      this.bounds.push(reader.take(valueLength), reader.pos);
    }
    this.heldBytes += bytes.length;
  }

  valueAt(index: number): Uint8Array {
    return this.bytes.subarray(this.bounds[2 * index], this.bounds[2 * index + 1]);
  }

  /** Appends its writes in a range to `out`. */
  collect([from, to]: KeyRange, out: Write[]): void {
    const { keys, sequences, file } = this;
    for (let i = firstFrom(keys, from); i < keys.length && keys[i] < to; i++) {
      const isDeletion = sequences[i] < 0;
      const sequence = isDeletion ? -1 - sequences[i] : sequences[i];
      out.push({ key: keys[i], sequence, value: isDeletion ? null : this.valueAt(i), file });
    }
  }
}
