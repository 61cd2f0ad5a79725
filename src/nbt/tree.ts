import {
  BYTE,
  BYTE_ARRAY,
  COMPOUND,
  checkDepth,
  DOUBLE,
  END,
  FLOAT,
  INT,
  INT_ARRAY,
  LIST,
  LONG,
  LONG_ARRAY,
  NbtCursor,
  NbtError,
  SHORT,
  STRING,
} from './cursor';
import type { Tag, TagMap } from './tag';

/** A tag can be one byte stored and two hundred as an object, so the size of the data is no bound on memory. */
export const MAX_TAGS = 2_000_000;

/** Reads the value at the cursor. Compounds are maps; arrays are copies. */
export function readTag(cursor: NbtCursor, type: number): Tag {
  const start = cursor.pos;
  // Large data is counted first, so that a refusal builds nothing.
  if (cursor.bytes.length - start > MAX_TAGS) {
    countTags(cursor, type, 0, 0);
    cursor.pos = start;
  }
  return build(cursor, type, 0);
}

/** Reads uncompressed NBT whose root is a named compound, as in a chunk or an unpacked `.dat` file. */
export function readRoot(bytes: Uint8Array, littleEndian = false): TagMap {
  const cursor = new NbtCursor(bytes, 0, littleEndian);
  openRoot(cursor);
  return readTag(cursor, COMPOUND) as TagMap;
}

/** Leaves the cursor at the root compound's first field. */
export function openRoot(cursor: NbtCursor): void {
  if (cursor.bytes[cursor.pos] !== COMPOUND) throw new NbtError('it does not begin with a compound');
  cursor.field();
}

/** Reads NBT inside a packet, where a lone `END` stands for none. From 1.20.2 the root has no name. */
export function readNetworkTag(cursor: NbtCursor, named: boolean): Tag | null {
  const type = named ? cursor.field() : cursor.bytes[cursor.take(1)];
  return type === END ? null : readTag(cursor, type);
}

function countTags(cursor: NbtCursor, type: number, depth: number, before: number): number {
  let count = before + 1;
  if (count > MAX_TAGS) throw new NbtError(`it has more than ${MAX_TAGS} tags`);
  if (type === COMPOUND) {
    checkDepth(depth);
    for (let inner = cursor.field(); inner !== END; inner = cursor.field()) {
      count = countTags(cursor, inner, depth + 1, count);
    }
  } else if (type === LIST) {
    checkDepth(depth);
    const length = cursor.list();
    const inner = cursor.itemType;
    for (let i = 0; i < length; i++) count = countTags(cursor, inner, depth + 1, count);
  } else cursor.skip(type);
  return count;
}

function build(cursor: NbtCursor, type: number, depth: number): Tag {
  switch (type) {
    case BYTE:
      return { type: 'byte', value: cursor.number(type) };
    case SHORT:
      return { type: 'short', value: cursor.number(type) };
    case INT:
      return { type: 'int', value: cursor.number(type) };
    case LONG:
      return cursor.long();
    case FLOAT:
      return { type: 'float', value: cursor.number(type) };
    case DOUBLE:
      return cursor.number(type);
    case STRING:
      return cursor.string();
    case BYTE_ARRAY:
      return new Int8Array(cursor.byteArray());
    case INT_ARRAY:
      return cursor.intArray();
    case LONG_ARRAY: {
      const values = new BigInt64Array(cursor.array(type));
      for (let i = 0; i < values.length; i++)
        values[i] = cursor.view.getBigInt64(cursor.arrayStart + 8 * i, cursor.littleEndian);
      return values;
    }
    case LIST: {
      checkDepth(depth);
      const length = cursor.list();
      const inner = cursor.itemType;
      const items: Tag[] = [];
      for (let i = 0; i < length; i++) items.push(build(cursor, inner, depth + 1));
      return items;
    }
    case COMPOUND: {
      checkDepth(depth);
      const fields = new Map<string, Tag>();
      for (let inner = cursor.field(); inner !== END; inner = cursor.field()) {
        fields.set(cursor.name(), build(cursor, inner, depth + 1));
      }
      return fields;
    }
    default:
      throw new NbtError(`unknown tag type ${type}`);
  }
}
