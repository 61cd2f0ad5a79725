import { BYTE_ARRAY, type NbtCursor } from '../../../nbt/cursor';

/** A tag that we do not read, and that may hold blocks. */
export interface UnknownTag {
  name: string;
  isNamedLikeBlocks: boolean;
  /** Whether it has room for a section's blocks. */
  isLarge: boolean;
}

const LIKE_BLOCKS = /block|state|palette|section|cube|^(add|data|meta|ids?)/i;
const UNLIKE_BLOCKS = /light|biome|colou?r|tick|entit|height|upgrade/i;
/** An empty list, array or compound takes no more. */
const EMPTY_BYTES = 5;
/** One bit for each block of a section. */
const LEAST_BLOCK_BYTES = 512;
const MAX_NAME = 40;

/** Passes a field that we do not read, and returns it if it may hold blocks. */
export function skipUnknownTag(cursor: NbtCursor, type: number, depth: number): UnknownTag | null {
  const start = cursor.pos;
  // `skip` leaves the cursor's name alone, so it is decoded only where it is needed.
  cursor.skip(type, depth);
  const size = cursor.pos - start;
  if (type < BYTE_ARRAY || size <= EMPTY_BYTES) return null;
  const name = cursor.name().slice(0, MAX_NAME);
  if (UNLIKE_BLOCKS.test(name)) return null;
  const isNamedLikeBlocks = LIKE_BLOCKS.test(name);
  const isLarge = size >= LEAST_BLOCK_BYTES;
  return isNamedLikeBlocks || isLarge ? { name, isNamedLikeBlocks, isLarge } : null;
}

export function unknownFormError(tag: string): Error {
  return new Error(`it keeps its blocks in "${tag}", in a form that Lodescope does not read`);
}
