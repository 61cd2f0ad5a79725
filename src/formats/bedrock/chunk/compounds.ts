import { COMPOUND, NbtCursor } from '../../../nbt/cursor';
import type { TagMap } from '../../../nbt/tag';
import { openRoot, readTag } from '../../../nbt/tree';

/** Of one chunk's block entities, or of its entities. Each compound is under NBT's own limit of tags besides. */
const MAX_RECORD_BYTES = 16 << 20;
export const MAX_COMPOUNDS = 125_000;

/** Reads compounds that lie end to end. It ends at any damage, which it passes to `onDamage`. */
export function readCompounds(bytes: Uint8Array | undefined, onDamage: (error: unknown) => void): TagMap[] {
  const compounds: TagMap[] = [];
  if (!bytes) return compounds;
  try {
    if (bytes.length > MAX_RECORD_BYTES) throw new Error(`they are over the limit of ${MAX_RECORD_BYTES >> 20} MB`);
    for (const cursor = new NbtCursor(bytes, 0, true); cursor.pos < bytes.length; ) {
      if (compounds.length === MAX_COMPOUNDS) throw new Error(`they are over the limit of ${MAX_COMPOUNDS}`);
      openRoot(cursor);
      compounds.push(readTag(cursor, COMPOUND) as TagMap);
    }
  } catch (error) {
    onDamage(error);
  }
  return compounds;
}
