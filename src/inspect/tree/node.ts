import { Byte, Float, Int, Short, type Tag } from 'nbt-ts';

export type NbtLeaf =
  | { type: 'byte' | 'short' | 'int' | 'float' | 'double'; value: number }
  | { type: 'long'; value: bigint }
  | { type: 'string'; value: string };

export type NbtBranch =
  | { type: 'compound'; keys: string[]; items: NbtNode[] }
  | { type: 'list'; items: NbtNode[] }
  | { type: 'byte array'; items: Int8Array }
  | { type: 'int array'; items: Int32Array }
  | { type: 'long array'; items: BigInt64Array };

/** A tag with its exact type, as plain data: the classes of nbt-ts do not survive being posted. */
export type NbtNode = NbtLeaf | NbtBranch;

export function nodeOf(tag: Tag): NbtNode {
  if (typeof tag === 'string') return { type: 'string', value: tag };
  if (typeof tag === 'bigint') return { type: 'long', value: tag };
  if (typeof tag === 'number') return { type: 'double', value: tag };
  if (tag instanceof Byte) return { type: 'byte', value: tag.value };
  if (tag instanceof Short) return { type: 'short', value: tag.value };
  if (tag instanceof Int) return { type: 'int', value: tag.value };
  if (tag instanceof Float) return { type: 'float', value: tag.value };
  if (tag instanceof Int8Array) return { type: 'byte array', items: tag };
  if (tag instanceof Int32Array) return { type: 'int array', items: tag };
  if (tag instanceof BigInt64Array) return { type: 'long array', items: tag };
  if (Array.isArray(tag)) return { type: 'list', items: tag.map(nodeOf) };
  const fields = tag as Map<string, Tag>;
  return { type: 'compound', keys: [...fields.keys()], items: [...fields.values()].map(nodeOf) };
}

export function isBranch(node: NbtNode): node is NbtBranch {
  return 'items' in node;
}

export function childAt(node: NbtBranch, index: number): NbtNode {
  if (node.type === 'byte array') return { type: 'byte', value: node.items[index] };
  if (node.type === 'int array') return { type: 'int', value: node.items[index] };
  if (node.type === 'long array') return { type: 'long', value: node.items[index] };
  return node.items[index];
}

/** A string as it is, and a number in the fewest digits that read back the same. */
export function leafText({ type, value }: NbtLeaf): string {
  if (typeof value !== 'number') return String(value);
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; type === 'float' && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}
