import { childAt, isBranch, leafText, type NbtBranch, type NbtLeaf, type NbtNode } from './node';

const SUFFIXES = { byte: 'b', short: 's', int: '', long: 'L', float: 'f', double: 'd' };
const ARRAY_MARKS = { list: '', 'byte array': 'B;', 'int array': 'I;', 'long array': 'L;' };

function children(node: NbtBranch): NbtNode[] {
  return Array.from({ length: node.items.length }, (_, index) => childAt(node, index));
}

/** A command is one line, so line breaks take the escapes that the game reads from 1.21.5. */
function quoted(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `"${escaped.replace(/\p{Surrogate}/gu, (half) => `\\u${half.charCodeAt(0).toString(16)}`)}"`;
}

export function snbtKey(key: string): string {
  return /^[\w.+-]+$/.test(key) ? key : quoted(key);
}

/** On one line, as commands take it. */
export function toSnbt(node: NbtNode): string {
  if (node.type === 'string') return quoted(node.value);
  if (!isBranch(node)) return leafText(node) + SUFFIXES[node.type];
  const items = children(node).map(toSnbt);
  if (node.type !== 'compound') return `[${ARRAY_MARKS[node.type]}${items.join(',')}]`;
  return `{${items.map((item, index) => `${snbtKey(node.keys[index])}:${item}`).join(',')}}`;
}

/** Most readers of JSON would round a long past 2^53, and it has no NaN: those are written as strings. */
function jsonLeaf(leaf: NbtLeaf): string {
  const isNumber = leaf.type === 'long' ? Number.isSafeInteger(Number(leaf.value)) : Number.isFinite(leaf.value);
  return isNumber ? leafText(leaf) : JSON.stringify(leafText(leaf));
}

export function toJson(node: NbtNode, indent = ''): string {
  if (!isBranch(node)) return jsonLeaf(node);
  const inner = `${indent}  `;
  const nodes = children(node);
  const items = nodes.map((child) => toJson(child, inner));
  const lines = (texts: string[]): string =>
    texts.length > 0 ? `\n${inner}${texts.join(`,\n${inner}`)}\n${indent}` : '';
  if (node.type === 'compound') return `{${lines(items.map((item, i) => `${JSON.stringify(node.keys[i])}: ${item}`))}}`;
  return `[${nodes.some(isBranch) ? lines(items) : items.join(', ')}]`;
}
