import { COMPOUND, END, NbtCursor } from '../../nbt/cursor';
import { MAX_DAT_BYTES, readPlainDatFile } from '../../nbt/dat-file';
import { type Plain, toPlain } from '../../nbt/plain';
import { openRoot, readTag } from '../../nbt/tree';

export interface LevelParts {
  /** Its `Data.DataPacks`. */
  dataPacks?: Plain;
  /** All of it, but only when it holds a biome. */
  withBiomes?: Plain;
}

const BIOME_FIELD = new TextEncoder().encode('\0\bdownfall');

/** A mod pack's `level.dat` has megabytes of ids, too slow to build in every worker before its first mesh. */
export async function readLevelParts(stored: Uint8Array): Promise<LevelParts> {
  const bytes = stored[0] === COMPOUND ? stored : await gunzip(stored);
  const cursor = new NbtCursor(bytes);
  openRoot(cursor);
  const hasDataPacks = enter(cursor, 'Data') && enter(cursor, 'DataPacks');
  return {
    dataPacks: hasDataPacks ? toPlain(readTag(cursor, COMPOUND)) : undefined,
    withBiomes: includes(bytes, BIOME_FIELD) ? readPlainDatFile(bytes) : undefined,
  };
}

async function gunzip(stored: Uint8Array): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, controller) {
      size += piece.length;
      if (size > MAX_DAT_BYTES) throw new Error('it is too large');
      controller.enqueue(piece);
    },
  });
  const unpacked = new Blob([new Uint8Array(stored)]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Uint8Array(await new Response(unpacked.pipeThrough(limit)).arrayBuffer());
}

function enter(cursor: NbtCursor, name: string): boolean {
  for (let type = cursor.field(); type !== END; type = cursor.field()) {
    if (type === COMPOUND && cursor.nameIs(name)) return true;
    cursor.skip(type);
  }
  return false;
}

function includes(bytes: Uint8Array, wanted: Uint8Array): boolean {
  // The second byte, the name's length, is far rarer than the zero before it.
  for (let at = bytes.indexOf(wanted[1], 1); at > 0; at = bytes.indexOf(wanted[1], at + 1)) {
    if (wanted.every((byte, offset) => bytes[at - 1 + offset] === byte)) return true;
  }
  return false;
}
