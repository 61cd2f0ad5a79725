import { open } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import { mergeChildren } from '../../lod/pyramid';
import { entriesIn, indexBytes, NO_ENTRY, openEntry, readIndex, type Tier } from '../../store/format/bundle';
import { packTile, unpackTile } from '../../store/format/tile-format';
import { ABSENT, type RunColumns } from '../../voxel/run-columns';

/** On chunks, level 6 takes more than twice as long to save 6%, and level 3 is a sixth larger. */
const DEFLATE_LEVEL = 4;

export function entryOf(bytes: Uint8Array | string): Uint8Array {
  // The copy lets go of zlib's much larger buffer.
  return new Uint8Array(deflateSync(bytes, { level: DEFLATE_LEVEL }));
}

export function entryOfTile(layers: readonly RunColumns[]): Uint8Array {
  return layers[0].biomes.some((biome) => biome !== ABSENT) ? entryOf(packTile(layers)) : NO_ENTRY;
}

export function layersOf(entry: Uint8Array): RunColumns[] {
  return entry.length > 0 ? unpackTile(openEntry(entry)) : [];
}

/** `children` are in the order of `childTiles`. */
export function parentEntry(children: readonly Uint8Array[], level: number): Uint8Array {
  const layers = children.map(layersOf);
  const length = Math.max(1, ...layers.map((child) => child.length));
  const merge = (_: unknown, i: number): RunColumns =>
    mergeChildren(
      layers.map((child) => child[i] ?? null),
      level,
    );
  return entryOfTile(Array.from({ length }, merge));
}

/** Some entries of a bundle on disk. Rejects if one of them is damaged. */
export async function readEntries(path: string, tier: Tier, wanted: readonly number[]): Promise<Uint8Array[]> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const read = async (start: number, end: number): Promise<Uint8Array> => {
      if (end < start || end > size) throw new Error(`${path} is cut off`);
      return (await file.read(new Uint8Array(end - start), 0, end - start, start)).buffer;
    };
    const starts = readIndex(await read(0, indexBytes(entriesIn(tier))), entriesIn(tier));
    const entries = await Promise.all(wanted.map((entry) => read(starts[entry], starts[entry + 1])));
    for (const entry of entries) if (entry.length > 0) openEntry(entry);
    return entries;
  } finally {
    await file.close();
  }
}
