import { END, NbtCursor } from '../../../nbt/cursor';
import { type Plain, toPlain } from '../../../nbt/plain';
import { readNetworkTag } from '../../../nbt/tree';
import type { Vec3 } from '../../../voxel/camera';
import { plainLine } from '../../../world/text';
import { V1_14, V1_20_2, V1_20_3 } from './releases';

/** Four times what the game accepts, since mods raise its limit. */
const MAX_PACKET_BYTES = 32 << 20;

const utf8 = new TextDecoder();

export function checkPacketSize(size: number): void {
  if (size > MAX_PACKET_BYTES) throw new Error(`a packet claims to be ${size} bytes long, past the limit of 32 MB`);
}

/** Reads one packet at a time out of a larger buffer. Every read is checked against the packet's end. */
export class PacketReader {
  bytes!: Uint8Array;
  view!: DataView;
  pos = 0;
  end = 0;

  constructor(
    readonly protocol: number,
    bytes: Uint8Array = new Uint8Array(),
  ) {
    this.open(bytes, 0, bytes.length);
  }

  open(bytes: Uint8Array, start: number, end: number): void {
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    this.pos = start;
    this.end = end;
  }

  get remaining(): number {
    return this.end - this.pos;
  }

  /** Skips `length` bytes and returns where they begin. */
  take(length: number): number {
    const start = this.pos;
    if (length < 0 || length > this.end - start) throw new Error('it ends too soon');
    this.pos = start + length;
    return start;
  }

  slice(length: number): Uint8Array {
    return this.bytes.subarray(this.take(length), this.pos);
  }

  u8(): number {
    return this.bytes[this.take(1)];
  }

  i8(): number {
    return (this.u8() << 24) >> 24;
  }

  bool(): boolean {
    return this.u8() !== 0;
  }

  i16(): number {
    return this.view.getInt16(this.take(2));
  }

  u16(): number {
    return this.view.getUint16(this.take(2));
  }

  i32(): number {
    return this.view.getInt32(this.take(4));
  }

  /** Rounded beyond 2⁵³. */
  i64(): number {
    return this.i32() * 2 ** 32 + (this.i32() >>> 0);
  }

  f32(): number {
    return finite(this.view.getFloat32(this.take(4)));
  }

  f64(): number {
    return finite(this.view.getFloat64(this.take(8)));
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.u8();
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
    throw new Error('a number is too long');
  }

  /** The bytes of so many numbers, not yet decoded. */
  varints(count: number): Uint8Array {
    const { bytes, pos, end } = this;
    let at = pos;
    for (let left = count; left > 0 && at <= end; at++) left -= 1 - (bytes[at] >> 7);
    return this.slice(at - pos);
  }

  /** Unsigned, and rounded beyond 2⁵³. */
  varlong(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.u8();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw new Error('a number is too long');
  }

  /** The length of a list. No item takes less than a byte, so a damaged length cannot make a long loop. */
  count(): number {
    const count = this.varint();
    if (count < 0 || count > this.remaining) throw new Error('a list is longer than the packet');
    return count;
  }

  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let left = this.count(); left > 0; left--) items.push(readItem());
    return items;
  }

  /** Skips a string, or a counted list whose items have this size. */
  skipCounted(itemBytes = 1): void {
    this.take(this.count() * itemBytes);
  }

  string(): string {
    return utf8.decode(this.slice(this.count()));
  }

  /** The words of a text component. */
  text(): string {
    if (this.protocol >= V1_20_3) return plainLine(this.nbt());
    const text = this.string();
    try {
      return plainLine(JSON.parse(text));
    } catch {
      // Old clients accept bare words.
      return plainLine(text);
    }
  }

  /** As 32 hex digits. */
  uuid(): string {
    let text = '';
    for (let i = 0; i < 4; i++) text += (this.i32() >>> 0).toString(16).padStart(8, '0');
    return text;
  }

  blockPosition(): Vec3 {
    const high = this.i32();
    const low = this.i32();
    if (this.protocol >= V1_14) return [high >> 6, (low << 20) >> 20, ((high << 26) | (low >>> 6)) >> 6];
    return [high >> 6, ((high << 26) | (low >>> 6)) >> 20, (low << 6) >> 6];
  }

  nbt(): Plain | undefined {
    const cursor = this.nbtCursor();
    const tag = readNetworkTag(cursor, this.protocol < V1_20_2);
    this.pos += cursor.pos;
    return tag === null ? undefined : toPlain(tag);
  }

  skipNbt(): void {
    const cursor = this.nbtCursor();
    const type = this.protocol < V1_20_2 ? cursor.field() : cursor.bytes[cursor.take(1)];
    if (type !== END) cursor.skip(type);
    this.pos += cursor.pos;
  }

  private nbtCursor(): NbtCursor {
    return new NbtCursor(this.bytes.subarray(this.pos, this.end));
  }
}

function finite(value: number): number {
  if (!Number.isFinite(value)) throw new Error('a number is not finite');
  return value;
}
