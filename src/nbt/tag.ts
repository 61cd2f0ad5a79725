/** A number of a type that JavaScript lacks. A long is a bigint, and a double a bare number. */
export interface NumberTag {
  type: 'byte' | 'short' | 'int' | 'float';
  value: number;
}

export type TagMap = Map<string, Tag>;
export type LeafTag = NumberTag | bigint | number | string;
export type BranchTag = TagMap | Tag[] | Int8Array | Int32Array | BigInt64Array;

/** NBT with its exact types and order. It has no classes of ours, so it can be posted to another thread as it is. */
export type Tag = LeafTag | BranchTag;

export type TagType =
  NumberTag['type'] | 'long' | 'double' | 'string' | 'compound' | 'list' | `${'byte' | 'int' | 'long'} array`;

export function typeOf(tag: Tag): TagType {
  if (typeof tag !== 'object') return typeof tag === 'string' ? 'string' : typeof tag === 'bigint' ? 'long' : 'double';
  if ('type' in tag) return tag.type;
  if (tag instanceof Map) return 'compound';
  if (Array.isArray(tag)) return 'list';
  return tag instanceof Int8Array ? 'byte array' : tag instanceof Int32Array ? 'int array' : 'long array';
}

export function isBranch(tag: Tag): tag is BranchTag {
  return typeof tag === 'object' && !('type' in tag);
}

export function sizeOf(branch: BranchTag): number {
  return branch instanceof Map ? branch.size : branch.length;
}

/** A compound's fields with their names, or the items of a list or an array with their indices. */
export function* childrenOf(branch: BranchTag): Generator<[key: string | number, tag: Tag]> {
  if (branch instanceof Int8Array || branch instanceof Int32Array) {
    const type = branch instanceof Int8Array ? 'byte' : 'int';
    for (const [index, value] of branch.entries()) yield [index, { type, value }];
  } else yield* branch.entries();
}
