import { decodeModifiedUtf8 } from './modified-utf8';

export const END = 0;
export const BYTE = 1;
export const SHORT = 2;
export const INT = 3;
export const LONG = 4;
export const FLOAT = 5;
export const DOUBLE = 6;
export const BYTE_ARRAY = 7;
export const STRING = 8;
export const LIST = 9;
export const COMPOUND = 10;
export const INT_ARRAY = 11;
export const LONG_ARRAY = 12;

/** The game's own limit. */
export const MAX_DEPTH = 512;

/** By type: the size of a number, or the least that any other tag takes. */
const LEAST_BYTES = Uint8Array.of(1, 1, 2, 4, 8, 4, 8, 4, 2, 5, 1, 4, 4);

export class NbtError extends Error {
  constructor(cause: string) {
    super(`bad NBT: ${cause}`);
  }
}

/** Walks NBT without allocating. Every read is checked against the end of the data. */
export class NbtCursor {
  readonly view: DataView;
  /** The item type of the list last opened with `list`. */
  itemType = END;
  /** Where the items of the array last passed with `array` begin. */
  arrayStart = 0;
  private nameStart = 0;
  private nameLength = 0;

  constructor(
    readonly bytes: Uint8Array,
    public pos = 0,
    /** Bedrock Edition's byte order. */
    readonly littleEndian = false,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Passes `length` bytes and returns where they begin. */
  take(length: number): number {
    const start = this.pos;
    if (length > this.bytes.length - start) throw new NbtError('it ends too soon');
    this.pos = start + length;
    return start;
  }

  /** Passes the type and name of a compound's next field, or of a file's root, and returns the type. `END` ends a compound. */
  field(): number {
    const type = this.bytes[this.take(1)];
    if (type !== END) {
      this.nameLength = this.view.getUint16(this.take(2), this.littleEndian);
      this.nameStart = this.take(this.nameLength);
    }
    return type;
  }

  /** Whether the last field has this name, which must be ASCII. */
  nameIs(name: string): boolean {
    if (name.length !== this.nameLength) return false;
    const { bytes, nameStart } = this;
    for (let i = 0; i < name.length; i++) if (bytes[nameStart + i] !== name.charCodeAt(i)) return false;
    return true;
  }

  name(): string {
    return decodeModifiedUtf8(this.bytes, this.nameStart, this.nameStart + this.nameLength);
  }

  /** Any of the six kinds of number. A long beyond 2⁵³ is rounded. */
  number(type: number): number {
    const { view, littleEndian } = this;
    switch (type) {
      case BYTE:
        return view.getInt8(this.take(1));
      case SHORT:
        return view.getInt16(this.take(2), littleEndian);
      case INT:
        return view.getInt32(this.take(4), littleEndian);
      case LONG:
        if (littleEndian) return Number(this.long());
        return view.getInt32(this.take(4)) * 2 ** 32 + view.getUint32(this.take(4));
      case FLOAT:
        return view.getFloat32(this.take(4), littleEndian);
      case DOUBLE:
        return view.getFloat64(this.take(8), littleEndian);
      default:
        throw new NbtError(`"${this.name().slice(0, 40)}" is not a number`);
    }
  }

  long(): bigint {
    return this.view.getBigInt64(this.take(8), this.littleEndian);
  }

  string(): string {
    const start = this.take(this.view.getUint16(this.take(2), this.littleEndian));
    return decodeModifiedUtf8(this.bytes, start, this.pos);
  }

  /** Opens a list and returns its length. The items follow, of type `itemType`. */
  list(): number {
    const start = this.take(5);
    const type = this.bytes[start];
    const length = this.view.getInt32(start + 1, this.littleEndian);
    this.itemType = type;
    if (length <= 0) return 0;
    if (type === END || type > LONG_ARRAY) throw new NbtError(`a list holds the unknown tag type ${type}`);
    if (length * LEAST_BYTES[type] > this.bytes.length - this.pos) throw new NbtError('a list is longer than the data');
    return length;
  }

  /** Passes a byte, int or long array and returns its length. The items lie at `arrayStart`. */
  array(type: number): number {
    const length = this.view.getUint32(this.take(4), this.littleEndian);
    this.arrayStart = this.take(length * (type === BYTE_ARRAY ? 1 : type === INT_ARRAY ? 4 : 8));
    return length;
  }

  /** Passes a byte array and returns a view of it. */
  byteArray(): Uint8Array {
    this.array(BYTE_ARRAY);
    return this.bytes.subarray(this.arrayStart, this.pos);
  }

  /** Passes an int array and returns a copy of it. */
  intArray(): Int32Array {
    const values = new Int32Array(this.array(INT_ARRAY));
    for (let i = 0; i < values.length; i++) values[i] = this.view.getInt32(this.arrayStart + 4 * i, this.littleEndian);
    return values;
  }

  /** Passes one value. */
  skip(type: number, depth = 0): void {
    if (type === STRING) this.take(this.view.getUint16(this.take(2), this.littleEndian));
    else if (type <= DOUBLE) this.take(LEAST_BYTES[type]);
    else if (type === COMPOUND) this.skipFields(depth);
    else if (type === LIST) {
      checkDepth(depth);
      const length = this.list();
      const inner = this.itemType;
      if (inner <= DOUBLE) this.take(length * LEAST_BYTES[inner]);
      else for (let i = 0; i < length; i++) this.skip(inner, depth + 1);
    } else if (type <= LONG_ARRAY) this.array(type);
    else throw new NbtError(`unknown tag type ${type}`);
  }

  /** Most of a chunk's tags are strings in its palettes, so these are passed here with one check each. */
  private skipFields(depth: number): void {
    checkDepth(depth);
    const { bytes } = this;
    const end = bytes.length;
    const high = this.littleEndian ? 1 : 0;
    const low = 1 - high;
    let at = this.pos;
    while (at + 3 <= end && bytes[at] !== END) {
      const type = bytes[at];
      at += 3 + ((bytes[at + 1 + high] << 8) | bytes[at + 1 + low]);
      if (type === STRING && at + 2 <= end) at += 2 + ((bytes[at + high] << 8) | bytes[at + low]);
      else {
        this.pos = at;
        this.skip(type, depth + 1);
        at = this.pos;
      }
    }
    if (at >= end || bytes[at] !== END) throw new NbtError('it ends too soon');
    this.pos = at + 1;
  }
}

export function checkDepth(depth: number): void {
  if (depth >= MAX_DEPTH) throw new NbtError(`it is nested more than ${MAX_DEPTH} deep`);
}
