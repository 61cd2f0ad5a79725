import type { FileEntry, FileTree, TreeSpec } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import { type Region, SLOTS } from '../../formats/anvil/region/region';
import { RegionStore } from '../../formats/anvil/region-store';
import type { RegionFile } from '../../formats/anvil/world';
import { COMPOUND, NbtCursor } from '../../nbt/cursor';
import { openRoot } from '../../nbt/tree';
import type { ChunkPos } from '../../voxel/column';
import type { Problem } from '../../voxel/problem';
import { checksum, NO_CHUNK, stampOf, UNKNOWN } from './stamp';

export interface Scan {
  /** By slot. */
  stamps: Uint32Array;
  /** A chunk that was known as something else does not unpack, or the header is cut off. */
  looksHalfWritten: boolean;
}

/** A region's header and its first chunks. */
const LEAST_HEAD_BYTES = 16 << 10;
/** Shared among a dimension's files, so a small world is told from another by all of its bytes. */
const ALL_HEADS_BYTES = 8 << 20;
/** Where a zip lists the checksums of its files. */
const ZIP_TAIL_BYTES = 64 << 10;

/** A file without a time may have changed whenever it is met. */
const timeOf = ({ modified }: FileEntry): number => modified || Math.random();

/** Of the outermost zip, since the times within one are coarse and often made up. */
async function fingerprintOfZip(spec: TreeSpec): Promise<string | null> {
  if (!('parent' in spec)) return null;
  const outer = await fingerprintOfZip(spec.parent);
  if (outer || spec.kind !== 'zip') return outer;
  const tree = await openTree(spec.parent);
  const entry = (await tree.list()).find(({ path }) => path === spec.path) as FileEntry;
  const tail = await tree.read(spec.path, Math.max(0, entry.size - ZIP_TAIL_BYTES), entry.size);
  return [spec.path, entry.size, timeOf(entry), checksum(tail)].join('|');
}

function checkNbt(nbt: Uint8Array): void {
  const cursor = new NbtCursor(nbt);
  openRoot(cursor);
  cursor.skip(COMPOUND);
}

/** Tells whether region files are as they were, without decoding their chunks. */
export class FileChecks {
  private readonly tree: Promise<FileTree>;
  private listing: Promise<{ zip: string | null; entries: Map<string, FileEntry> }> | undefined;

  constructor(private readonly files: TreeSpec) {
    this.tree = openTree(files);
  }

  /** Equal for the same file, unchanged. `regionCount` is that of its dimension. */
  async fingerprint({ path }: RegionFile, regionCount: number): Promise<string> {
    const tree = await this.tree;
    this.listing ??= Promise.all([fingerprintOfZip(this.files), tree.list()]).then(([zip, entries]) => {
      return { zip, entries: new Map(entries.map((entry) => [entry.path, entry])) };
    });
    const { zip, entries } = await this.listing;
    if (zip) return `${zip}|${path}`;
    const entry = entries.get(path) as FileEntry;
    // In powers of two, so that one more region seldom changes every fingerprint.
    const share = this.files.kind === 'files' ? ALL_HEADS_BYTES >> (32 - Math.clz32(regionCount - 1)) : 0;
    const head = await tree.read(path, 0, Math.min(entry.size, Math.max(LEAST_HEAD_BYTES, share)));
    return [path, entry.size, timeOf(entry), checksum(head)].join('|');
  }

  /** Reads the whole file. Chunks that differ from what is `known` of them are also unpacked. */
  async scan(file: RegionFile, known: Uint32Array | null): Promise<Scan> {
    const problems: Problem[] = [];
    const store = new RegionStore(await this.tree, [file], (problem) => problems.push(problem));
    const region = (await store.header(file.x, file.z)) as Region | null;
    if (!region) throw new Error(problems[0].message);
    const stamps = new Uint32Array(SLOTS).fill(NO_CHUNK);
    const slots = [...stamps.keys()].filter((slot) => region.locations[slot] !== 0);
    for await (const records of region.records(slots)) {
      for (const record of records) stamps[record.slot] = stampOf(record);
    }
    const rewritten = slots.filter((slot) => known && known[slot] !== UNKNOWN && known[slot] !== stamps[slot]);
    const chunks = rewritten.map((slot): ChunkPos => [file.x * 32 + (slot & 31), file.z * 32 + (slot >> 5)]);
    await store.read(chunks, ({ nbt }) => checkNbt(nbt));
    const isCut = file.size === 0 || problems.some(({ message }) => message.includes('cut off'));
    return { stamps, looksHalfWritten: isCut || problems.some(({ severity }) => severity === 'error') };
  }
}
