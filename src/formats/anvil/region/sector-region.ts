import { type ByteRange, type FileTree, readRanges } from '../../../files/file-tree';
import { messageOf } from '../../../voxel/problem';
import { SLOTS } from '../../../world/slots';
import type { RegionFile } from '../world';
import { EXTERNAL, holdsWholeNbt, LZ4, loadLz4, UNCOMPRESSED } from './compression';
import { type ChunkRecord, MAX_CHUNK_BYTES, type OpenRegion, type Warn } from './region';

export const SECTOR = 4096;
export const HEADER_SECTORS = 2;
const RECORD_HEADER = 5;
/** Enough for a length that leaves out the record's own header. */
const PADDING = RECORD_HEADER;

const BATCH_SECTORS = 256;
/** Reading this much for nothing is cheaper than a second read. */
const GAP_SECTORS = 16;

interface Batch {
  first: number;
  end: number;
  slots: number[];
}

/** What the regions of one tree have learnt about it. */
export interface ReadHabits {
  /** Gaps are read only in compressed files. Uncompressed ones may be made on demand, as the sample world is. */
  readGaps: boolean;
}

/** A `.mca` or `.mcr` file: a table of locations, a table of times, and chunks in sectors of 4,096 bytes. */
export class SectorRegion implements OpenRegion {
  readonly file: string;
  readonly locations = new Uint32Array(SLOTS);
  readonly timestamps = new Uint32Array(SLOTS);

  static async open(tree: FileTree, source: RegionFile, habits: ReadHabits, warn: Warn): Promise<OpenRegion> {
    return new SectorRegion(tree, source, habits, await tree.read(source.path, 0, HEADER_SECTORS * SECTOR), warn);
  }

  private constructor(
    private readonly tree: FileTree,
    private readonly source: RegionFile,
    private readonly habits: ReadHabits,
    header: Uint8Array,
    warn: Warn,
  ) {
    this.file = source.path;
    const view = new DataView(header.buffer, header.byteOffset, header.byteLength);
    const words = header.length >> 2;
    for (let i = 0; i < words; i++) (i < SLOTS ? this.locations : this.timestamps)[i % SLOTS] = view.getUint32(i * 4);
    if (header.length > 0 && words < 2 * SLOTS) warn('The file is cut off within its header.');
    else if (this.hasOverlaps()) warn('Its header gives some chunks overlapping sectors.');
  }

  sharesData(slot: number, other: number): boolean {
    return this.locations[slot] >>> 8 === this.locations[other] >>> 8;
  }

  async *records(slots: number[]): AsyncGenerator<ChunkRecord[]> {
    const inHeader = (slot: number): boolean => this.locations[slot] >>> 8 < HEADER_SECTORS;
    const misplaced = slots.filter(inHeader);
    if (misplaced.length > 0) yield misplaced.map((slot) => ({ slot, damage: 'its offset points into the header' }));
    const batches = this.plan(slots.filter((slot) => !inHeader(slot)));
    const ranges = batches.map(({ first, end }): ByteRange => [first * SECTOR, end * SECTOR]);
    let next = 0;
    for await (const bytes of readRanges(this.tree, this.file, ranges)) {
      const batch = batches[next++];
      let records: ChunkRecord[] = [];
      for (const slot of batch.slots) {
        const record = this.recordAt(slot, bytes.subarray((this.firstSector(slot) - batch.first) * SECTOR));
        if (record instanceof Promise) {
          // It may be large, so it is not kept waiting among others.
          yield [...records, await record];
          records = [];
        } else records.push(record);
      }
      yield records;
    }
  }

  private firstSector(slot: number): number {
    return this.locations[slot] >>> 8;
  }

  private hasOverlaps(): boolean {
    let end = 0;
    for (const location of this.locations.toSorted()) {
      if (location >>> 8 < HEADER_SECTORS) continue;
      if (location >>> 8 < end) return true;
      end = (location >>> 8) + (location & 255);
    }
    return false;
  }

  private plan(slots: number[]): Batch[] {
    const gap = this.habits.readGaps ? GAP_SECTORS : 0;
    const batches: Batch[] = [];
    for (const slot of slots.sort((a, b) => this.locations[a] - this.locations[b])) {
      const first = this.firstSector(slot);
      const end = first + Math.max(1, this.locations[slot] & 255);
      const last = batches.at(-1);
      if (last && first <= last.end + gap && end - last.first <= BATCH_SECTORS) {
        last.end = Math.max(last.end, end);
        last.slots.push(slot);
      } else batches.push({ first, end, slots: [slot] });
    }
    return batches;
  }

  /** `bytes` begin at the chunk's first sector. A promise is returned only when more must be loaded. */
  private recordAt(slot: number, bytes: Uint8Array): ChunkRecord | Promise<ChunkRecord> {
    if (bytes.length < RECORD_HEADER) return { slot, damage: 'it lies past the end of the file' };
    const length = ((bytes[0] << 24) | (bytes[1] << 16) | (bytes[2] << 8) | bytes[3]) >>> 0;
    const compression = bytes[4];
    if (length === 0) return { slot, damage: 'its length is zero' };
    if (compression >= EXTERNAL) return this.externalRecord(slot, compression - EXTERNAL);
    if (length > MAX_CHUNK_BYTES) return { slot, damage: `its length of ${length} bytes is past the limit` };
    if (4 + length > bytes.length) return this.longRecord(slot, compression, length);
    this.habits.readGaps = compression !== UNCOMPRESSED;
    return recordOf(
      slot,
      compression,
      bytes.subarray(RECORD_HEADER, 4 + length),
      bytes.subarray(RECORD_HEADER, 4 + length + PADDING),
    );
  }

  /** Spigot lets a chunk run on past the 255 sectors that the header can count. */
  private async longRecord(slot: number, compression: number, length: number): Promise<ChunkRecord> {
    const start = this.firstSector(slot) * SECTOR + RECORD_HEADER;
    const data = await this.tree.read(this.file, start, start + length - 1);
    const record = await recordOf(slot, compression, data);
    const isUsable = data.length === length - 1 || holdsWholeNbt({ slot, compression, data });
    return isUsable ? record : { slot, damage: 'the file ends before the chunk does' };
  }

  private async externalRecord(slot: number, compression: number): Promise<ChunkRecord> {
    const name = `c.${this.source.x * 32 + (slot & 31)}.${this.source.z * 32 + (slot >> 5)}.mcc`;
    const path = this.file.slice(0, this.file.lastIndexOf('/') + 1) + name;
    try {
      const isTooLarge = (await this.tree.read(path, MAX_CHUNK_BYTES, MAX_CHUNK_BYTES + 1)).length > 0;
      if (isTooLarge) return { slot, damage: `its file ${name} is past the size limit` };
      return await recordOf(slot, compression, await this.tree.read(path));
    } catch (error) {
      return { slot, damage: `its data is in ${name}, which cannot be read (${messageOf(error)})` };
    }
  }
}

function recordOf(
  slot: number,
  compression: number,
  data: Uint8Array,
  padded = data,
): ChunkRecord | Promise<ChunkRecord> {
  const record = { slot, compression, data, padded };
  return compression === LZ4 ? loadLz4().then(() => record) : record;
}
