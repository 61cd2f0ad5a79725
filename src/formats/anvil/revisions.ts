import type { FileTree } from '../../files/file-tree';
import { COMPOUND, NbtCursor } from '../../nbt/cursor';
import { openRoot } from '../../nbt/tree';
import type { Problem } from '../../voxel/problem';
import { NO_CHUNK, type RegionScan, type Revisions, stampOf, UNKNOWN } from '../../world/revisions';
import { chunkInSlot, SLOTS } from '../../world/slots';
import type { ChunkRecord, OpenRegion } from './region/region';
import { RegionStore } from './region-store';
import type { RegionFile } from './world';

function stampOfRecord(record: ChunkRecord): number {
  return 'data' in record ? stampOf(record.data, record.compression) : stampOf(new TextEncoder().encode(record.damage));
}

/** `terrain` is the store that the columns are read from. */
export function anvilRevisions(tree: FileTree, terrain: RegionStore): Revisions {
  return {
    scan: (file: RegionFile, known) => scanFile(tree, file, known),
    listen(onRead) {
      terrain.onRecord = (file, record) => onRead(...chunkInSlot(file, record.slot), stampOfRecord(record));
    },
  };
}

function checkNbt(nbt: Uint8Array): void {
  const cursor = new NbtCursor(nbt);
  openRoot(cursor);
  cursor.skip(COMPOUND);
}

/** Reads the whole file. Chunks that differ from what is `known` of them are also unpacked. */
async function scanFile(tree: FileTree, file: RegionFile, known: Uint32Array | null): Promise<RegionScan> {
  const problems: Problem[] = [];
  const store = new RegionStore(tree, [file], (problem) => problems.push(problem));
  const region = (await store.header(file.x, file.z)) as OpenRegion | null;
  if (!region) throw new Error(problems[0].message);
  const stamps = new Uint32Array(SLOTS).fill(NO_CHUNK);
  const slots = [...stamps.keys()].filter((slot) => region.locations[slot] !== 0);
  for await (const records of region.records(slots)) {
    for (const record of records) stamps[record.slot] = stampOfRecord(record);
  }
  const rewritten = slots.filter((slot) => known && known[slot] !== UNKNOWN && known[slot] !== stamps[slot]);
  await store.read(
    rewritten.map((slot) => chunkInSlot(file, slot)),
    ({ nbt }) => checkNbt(nbt),
  );
  const isCut = file.size === 0 || problems.some(({ message }) => message.includes('cut off'));
  return { stamps, looksHalfWritten: isCut || problems.some(({ severity }) => severity === 'error') };
}
