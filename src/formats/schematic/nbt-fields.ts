import {
  BYTE_ARRAY,
  COMPOUND,
  DOUBLE,
  END,
  INT_ARRAY,
  LIST,
  LONG_ARRAY,
  type NbtCursor,
  NbtError,
  STRING,
} from '../../nbt/cursor';
import type { TagMap } from '../../nbt/tag';
import { readTag } from '../../nbt/tree';
import type { Vec3 } from '../../voxel/camera';
import { checkCount, MAX_PALETTE } from './limits';

/**
 * A compound whose fields are found but not decoded, so that millions of cells never become objects. A field of an
 * unexpected type counts as missing. Of a damaged compound it has the fields up to and including the damaged one.
 */
export class NbtFields {
  /** Why the compound could not be read to its end. */
  readonly damage: string | undefined;
  private readonly end: number;
  private readonly fields = new Map<string, { type: number; start: number }>();

  /** All of a file's compounds share its cursor, and each use moves it. */
  constructor(
    private readonly cursor: NbtCursor,
    private readonly start: number,
    maxFields = 2 * MAX_PALETTE,
  ) {
    cursor.pos = start;
    try {
      for (let type = cursor.field(); type !== END; type = cursor.field()) {
        checkCount(this.fields.size, maxFields, 'fields in one tag');
        this.fields.set(cursor.name(), { type, start: cursor.pos });
        cursor.skip(type);
      }
    } catch (error) {
      if (!(error instanceof NbtError)) throw error;
      this.damage = error.message;
    }
    this.end = cursor.pos;
  }

  names(): string[] {
    return [...this.fields.keys()];
  }

  typeOf(name: string): number {
    return this.fields.get(name)?.type ?? END;
  }

  /** The cursor at a field's value, if it has this type. */
  seek(name: string, type: number): NbtCursor | undefined {
    const field = this.fields.get(name);
    if (field?.type !== type) return undefined;
    this.cursor.pos = field.start;
    return this.cursor;
  }

  number(name: string): number | undefined {
    const type = this.typeOf(name);
    return type > DOUBLE ? undefined : unlessCut(() => this.seek(name, type)?.number(type));
  }

  string(name: string): string | undefined {
    return unlessCut(() => this.seek(name, STRING)?.string());
  }

  compound(name: string, maxFields?: number): NbtFields | undefined {
    const cursor = this.seek(name, COMPOUND);
    return cursor && new NbtFields(cursor, cursor.pos, maxFields);
  }

  /** The bytes of a byte or long array, or as many as the file still has. */
  arrayBytes(name: string, type: typeof BYTE_ARRAY | typeof LONG_ARRAY = BYTE_ARRAY): Uint8Array | undefined {
    const cursor = this.seek(name, type);
    const length = cursor && unlessCut(() => cursor.view.getUint32(cursor.take(4)));
    if (!cursor || length === undefined) return undefined;
    return cursor.bytes.subarray(cursor.pos, cursor.pos + length * (type === LONG_ARRAY ? 8 : 1));
  }

  /** Three numbers, whether in a list, an int array or a compound of x, y and z. */
  vector(name: string): Vec3 | undefined {
    const type = this.typeOf(name);
    if (type === COMPOUND) return this.compound(name)?.numbers('x', 'y', 'z');
    const cursor = this.seek(name, type);
    return cursor && unlessCut(() => readVector(cursor, type));
  }

  numbers(...names: [string, string, string]): Vec3 | undefined {
    const values = names.map((name) => this.number(name));
    return values.includes(undefined) ? undefined : (values as Vec3);
  }

  /** The whole compounds of a list, up to any damage. */
  *compounds(name: string, limit: number, what: string): Generator<NbtFields> {
    const cursor = this.seek(name, LIST);
    if (cursor) yield* compoundsAt(cursor, limit, what);
  }

  /** Returns a function that builds its tags, and does not keep the fields. */
  lazyTags(): () => TagMap {
    const { cursor, start } = this;
    return () => {
      cursor.pos = start;
      return readTag(cursor, COMPOUND) as TagMap;
    };
  }

  /** Leaves the cursor after the compound. */
  leave(): void {
    this.cursor.pos = this.end;
  }
}

/** As `NbtFields.compounds`, for the list at the cursor. */
export function* compoundsAt(cursor: NbtCursor, limit: number, what: string): Generator<NbtFields> {
  const length = unlessCut(() => cursor.list()) ?? 0;
  if (cursor.itemType !== COMPOUND) return;
  checkCount(length, limit, what);
  for (let i = 0; i < length; i++) {
    const item = new NbtFields(cursor, cursor.pos);
    if (item.damage) return;
    yield item;
    item.leave();
  }
}

/** Passes the value at the cursor, and returns it if it is three numbers. */
export function readVector(cursor: NbtCursor, type: number): Vec3 | undefined {
  const start = cursor.pos;
  if (type === LIST && cursor.list() === 3 && cursor.itemType <= DOUBLE) {
    const { itemType } = cursor;
    return [cursor.number(itemType), cursor.number(itemType), cursor.number(itemType)];
  }
  cursor.pos = start;
  if (type === INT_ARRAY) {
    const values = cursor.intArray();
    return values.length === 3 ? [values[0], values[1], values[2]] : undefined;
  }
  cursor.skip(type);
  return undefined;
}

/** The damage itself is reported once, from the root's `damage`. */
export function unlessCut<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof NbtError) return undefined;
    throw error;
  }
}
