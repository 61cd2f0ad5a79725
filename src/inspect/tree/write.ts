import { childrenOf, isBranch, type LeafTag, type Tag, type TagType, typeOf } from '../../nbt/tag';

const SUFFIXES: Partial<Record<TagType, string>> = { byte: 'b', short: 's', long: 'L', float: 'f', double: 'd' };
const ARRAY_MARKS: Partial<Record<TagType, string>> = { 'byte array': 'B;', 'int array': 'I;', 'long array': 'L;' };

/** A string as it is, and a number in the fewest digits that read back the same. */
export function leafText(leaf: LeafTag): string {
  const value = typeof leaf === 'object' ? leaf.value : leaf;
  if (typeof value !== 'number') return String(value);
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; typeOf(leaf) === 'float' && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** A command is one line, so line breaks take the escapes that the game reads from 1.21.5. */
function quoted(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `"${escaped.replace(/\p{Surrogate}/gu, (half) => `\\u${half.charCodeAt(0).toString(16)}`)}"`;
}

export function snbtKey(key: string): string {
  return /^[\w.+-]+$/.test(key) ? key : quoted(key);
}

/**
 * On one line, as commands take it. The writer of nbt-ts needs Node's `Buffer`, breaks long lists into lines, and
 * leaves the suffixes off the items of byte and long arrays.
 */
export function toSnbt(tag: Tag): string {
  if (typeof tag === 'string') return quoted(tag);
  if (!isBranch(tag)) return leafText(tag) + (SUFFIXES[typeOf(tag)] ?? '');
  if (tag instanceof Map) return `{${Array.from(tag, ([key, field]) => `${snbtKey(key)}:${toSnbt(field)}`).join(',')}}`;
  return `[${ARRAY_MARKS[typeOf(tag)] ?? ''}${Array.from(childrenOf(tag), ([, item]) => toSnbt(item)).join(',')}]`;
}

/** Most readers of JSON would round a long past 2^53, and it has no NaN: those are written as strings. */
function jsonLeaf(leaf: LeafTag): string {
  const value = typeof leaf === 'object' ? leaf.value : leaf;
  const isNumber = typeof value === 'bigint' ? Number.isSafeInteger(Number(value)) : Number.isFinite(value);
  return isNumber ? leafText(leaf) : JSON.stringify(leafText(leaf));
}

export function toJson(tag: Tag, indent = ''): string {
  if (!isBranch(tag)) return jsonLeaf(tag);
  const inner = `${indent}  `;
  const items = Array.from(
    childrenOf(tag),
    ([key, child]) => (typeof key === 'string' ? `${JSON.stringify(key)}: ` : '') + toJson(child, inner),
  );
  const lines = (): string => (items.length > 0 ? `\n${inner}${items.join(`,\n${inner}`)}\n${indent}` : '');
  if (tag instanceof Map) return `{${lines()}}`;
  return `[${Array.isArray(tag) && tag.some(isBranch) ? lines() : items.join(', ')}]`;
}
