import type { NameTable } from '../../voxel/names';

/** Numbers are LEB128, and signed ones zigzag before that. */
export class ByteWriter {
  private buffer = new Uint8Array(4096);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  clear(): void {
    this.length = 0;
  }

  number(value: number): void {
    if (this.length + 5 > this.buffer.length) this.grow(5);
    let rest = value;
    for (; rest > 127; rest >>>= 7) this.buffer[this.length++] = (rest & 127) | 128;
    this.buffer[this.length++] = rest;
  }

  signed(value: number): void {
    this.number((value << 1) ^ (value >> 31));
  }

  /** Of wider elements, the low byte of each. */
  raw(values: Uint8Array | Uint16Array): void {
    if (this.length + values.length > this.buffer.length) this.grow(values.length);
    this.buffer.set(values, this.length);
    this.length += values.length;
  }

  /** Its length, and then its bytes. */
  part(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.raw(bytes);
  }

  private grow(more: number): void {
    const grown = new Uint8Array(Math.max(this.length * 2, this.length + more));
    grown.set(this.bytes);
    this.buffer = grown;
  }
}

export class ByteReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.at === this.bytes.length;
  }

  number(): number {
    let value = 0;
    for (let shift = 0; shift < 32 && this.at < this.bytes.length; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 127) << shift;
      if (byte < 128) return value >>> 0;
    }
    throw new Error('its stored form ends too soon');
  }

  signed(): number {
    const value = this.number();
    return (value >>> 1) ^ -(value & 1);
  }

  raw(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) throw new Error('its stored form ends too soon');
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  part(): Uint8Array {
    return this.raw(this.number());
  }
}

/** Numbers names in order of first use, so that equal terrain gives equal bytes in every thread. */
export class NameList {
  private readonly indices = new Map<number, number>();

  constructor(private readonly table: NameTable) {}

  index(id: number): number {
    const index = this.indices.get(id) ?? this.indices.size;
    if (index === this.indices.size) this.indices.set(id, index);
    return index;
  }

  writeTo(writer: ByteWriter): void {
    writer.part(new TextEncoder().encode(JSON.stringify(Array.from(this.indices.keys(), (id) => this.table.name(id)))));
  }
}

/** Reads what `NameList` wrote, and gives the id in this thread for an index. */
export function readNames(reader: ByteReader, table: NameTable): (index: number) => number {
  const ids = (JSON.parse(new TextDecoder().decode(reader.part())) as string[]).map((name) => table.id(String(name)));
  return (index) => {
    if (index >= ids.length) throw new Error('its stored form lacks a name');
    return ids[index];
  };
}
