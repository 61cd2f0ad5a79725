export const Tag = {
  end: 0,
  byte: 1,
  int: 3,
  long: 4,
  float: 5,
  double: 6,
  byteArray: 7,
  string: 8,
  list: 9,
  compound: 10,
  intArray: 11,
  longArray: 12,
} as const;

/** A bare number is an int. */
type Value = number | string | { byte: number } | Fields | Value[];
export interface Fields {
  [name: string]: Value;
}

function tagOf(value: Value): number {
  if (typeof value !== 'object') return typeof value === 'number' ? Tag.int : Tag.string;
  if (Array.isArray(value)) return Tag.list;
  return 'byte' in value ? Tag.byte : Tag.compound;
}

/** Writes NBT straight into a buffer. Strings must be ASCII. nbt-ts would need Node's `Buffer`, which a page lacks. */
export class NbtWriter {
  readonly view: DataView;
  at = 0;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  raw(bytes: Uint8Array): this {
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
    return this;
  }

  u8(value: number): this {
    this.bytes[this.at++] = value;
    return this;
  }

  i32(value: number): this {
    this.view.setInt32(this.at, value);
    this.at += 4;
    return this;
  }

  f32(value: number): this {
    this.view.setFloat32(this.at, value);
    this.at += 4;
    return this;
  }

  f64(value: number): this {
    this.view.setFloat64(this.at, value);
    this.at += 8;
    return this;
  }

  text(value: string): this {
    this.u8(value.length >> 8).u8(value.length);
    for (let i = 0; i < value.length; i++) this.u8(value.charCodeAt(i));
    return this;
  }

  /** What comes before a tag's value. */
  head(type: number, name: string): this {
    return this.u8(type).text(name);
  }

  int(name: string, value: number): this {
    return this.head(Tag.int, name).i32(value);
  }

  string(name: string, value: string): this {
    return this.head(Tag.string, name).text(value);
  }

  compound(name: string): this {
    return this.head(Tag.compound, name);
  }

  /** The length and the items follow. */
  list(name: string, itemType: number): this {
    return this.head(Tag.list, name).u8(itemType);
  }

  end(): this {
    return this.u8(Tag.end);
  }

  fields(fields: Fields): this {
    for (const [name, value] of Object.entries(fields)) this.head(tagOf(value), name).value(value);
    return this;
  }

  private value(value: Value): void {
    if (typeof value === 'number') this.i32(value);
    else if (typeof value === 'string') this.text(value);
    else if (Array.isArray(value)) {
      this.u8(value.length > 0 ? tagOf(value[0]) : Tag.end).i32(value.length);
      for (const item of value) this.value(item);
    } else if ('byte' in value) this.u8(Number(value.byte));
    else this.fields(value).end();
  }
}

const scratch = new NbtWriter(new Uint8Array(4096));

/** A short piece of NBT, written once to be copied many times. */
export function nbtBytes(write: (out: NbtWriter) => void): Uint8Array {
  scratch.at = 0;
  write(scratch);
  return scratch.bytes.slice(0, scratch.at);
}
