import type { Tag } from './tag';

/** The values of a tag in JSON's shape, so that one reader serves text and packs in either form. Longs stay bigints. */
export type Plain = number | bigint | string | Int8Array | Int32Array | BigInt64Array | Plain[] | PlainCompound;

/** Has no prototype, so any key is safe. */
export interface PlainCompound {
  [key: string]: Plain | undefined;
}

/** Also takes off the `{"": value}` that wraps the items of a mixed list from 1.21.5. */
export function toPlain(tag: Tag): Plain {
  if (typeof tag !== 'object' || ArrayBuffer.isView(tag)) return tag;
  if (Array.isArray(tag)) return tag.map((item) => toPlain(unwrapItem(item)));
  if (!(tag instanceof Map)) return tag.value;
  const fields: PlainCompound = Object.create(null);
  for (const [key, value] of tag) fields[key] = toPlain(value);
  return fields;
}

function unwrapItem(item: Tag): Tag {
  return item instanceof Map && item.size === 1 ? (item.get('') ?? item) : item;
}

export function isCompound(value: Plain | undefined): value is PlainCompound {
  return typeof value === 'object' && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/** Follows keys through nested compounds; undefined where one is missing. */
export function valueAt(root: Plain | undefined, ...path: string[]): Plain | undefined {
  let value = root;
  for (const key of path) value = isCompound(value) ? value[key] : undefined;
  return value;
}

export function numberAt(root: Plain | undefined, ...path: string[]): number | undefined {
  const value = valueAt(root, ...path);
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}

export function stringAt(root: Plain | undefined, ...path: string[]): string | undefined {
  const value = valueAt(root, ...path);
  return typeof value === 'string' ? value : undefined;
}

/** The items of a list or an array; none for anything else. */
export function listAt(root: Plain | undefined, ...path: string[]): Plain[] {
  const value = valueAt(root, ...path);
  return Array.isArray(value) ? value : ArrayBuffer.isView(value) ? Array.from<Plain>(value) : [];
}
