import type { FileTree } from '../../files/file-tree';
import { LoadCache } from '../../tasks/lru-cache';
import type { ChunkPos } from '../../voxel/column';
import { messageOf, type Problem, type ReportProblem } from '../../voxel/problem';
import { SLOTS, slotOf } from '../../world/slots';
import { unpackChunk } from './region/compression';
import type { Contents } from './region/linear-region';
import type { ChunkRecord, OpenRegion, RegionHeader, Warn } from './region/region';
import { type ReadHabits, SectorRegion } from './region/sector-region';
import type { RegionFile } from './world';

/** 8 kB each. */
const KEPT_HEADERS = 512;
/** Tens of megabytes each. */
const KEPT_LINEAR_REGIONS = 2;
const REGIONS_AT_ONCE = 4;
/** How often a chunk is sought again in a file that keeps changing. */
const ATTEMPTS = 3;

export interface StoredChunk {
  x: number;
  z: number;
  /** Unpacked. */
  nbt: Uint8Array;
  file: string;
  /** Unix seconds. */
  timestamp: number;
  storedBytes: number;
  compression: number;
  /**
   * Takes the position that the chunk's data states, and says whether it is the slot's. Throws when the data belongs
   * to another slot, or may: `read` then looks at the header again, and repeats the call if nothing changed.
   */
  checkPosition(x: number, z: number): boolean;
}

class MaybeMoved extends Error {}

/** An error from the caller's own work, which is no damage to a file. */
class Interruption extends Error {}

type Decode<T> = (chunk: StoredChunk) => T | Promise<T>;
type Use<T> = (value: T) => unknown;

/** The region files of one folder, whatever their container and whatever their chunks hold. */
export class RegionStore {
  /** Sees each chunk as its file holds it, just before it is unpacked. */
  onRecord?: (file: RegionFile, record: ChunkRecord) => void;
  private readonly files = new Map<string, RegionFile>();
  private readonly opened = new LoadCache<RegionFile, OpenRegion>(KEPT_HEADERS);
  private readonly unpacked = new LoadCache<object, Contents>(KEPT_LINEAR_REGIONS);
  private readonly habits: ReadHabits = { readGaps: false };
  /** Regions whose header was still current after a chunk stated another position. */
  private readonly holdingMovedChunks = new WeakSet<OpenRegion>();

  constructor(
    private readonly tree: FileTree,
    files: readonly RegionFile[],
    private readonly report: ReportProblem,
  ) {
    for (const file of files) this.files.set(`${file.x},${file.z}`, file);
  }

  /** Null when there is no such file, or it cannot be read, which is reported. */
  async header(regionX: number, regionZ: number): Promise<RegionHeader | null> {
    const file = this.files.get(`${regionX},${regionZ}`);
    if (!file) return null;
    return this.open(file).catch((error) => {
      this.report(fileProblem(file, error));
      return null;
    });
  }

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    const header = await this.header(regionX, regionZ);
    const chunks: ChunkPos[] = [];
    for (let slot = 0; header && slot < SLOTS; slot++) {
      if (header.locations[slot] !== 0) chunks.push([regionX * 32 + (slot & 31), regionZ * 32 + (slot >> 5)]);
    }
    return chunks;
  }

  forget(chunks: readonly ChunkPos[]): void {
    for (const file of this.slotsByFile(chunks).keys()) this.opened.delete(file);
  }

  /**
   * Passes each of these chunks that exists to `decode`, and its result straight on to `use`. The chunk's bytes are
   * overwritten at the next `await`. An error from `decode` is reported as damage; one from `use` rejects the read.
   */
  async read<T>(
    chunks: readonly ChunkPos[],
    decode: Decode<T>,
    use: Use<T> = () => {},
    report = this.report,
  ): Promise<void> {
    const waiting = [...this.slotsByFile(chunks)].reverse();
    const work = async (): Promise<void> => {
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        try {
          await this.readFile(next[0], [...next[1]], decode, use, report);
        } catch (error) {
          if (error instanceof Interruption) {
            waiting.length = 0;
            throw error.cause;
          }
          report(fileProblem(next[0], error));
        }
      }
    };
    const results = await Promise.allSettled(Array.from({ length: Math.min(REGIONS_AT_ONCE, waiting.length) }, work));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }

  /** With bytes that the caller may keep. */
  async readOne(x: number, z: number): Promise<StoredChunk | null> {
    let found: StoredChunk | null = null;
    await this.read([[x, z]], (chunk) => {
      found = { ...chunk, nbt: new Uint8Array(chunk.nbt) };
    });
    return found;
  }

  private slotsByFile(chunks: readonly ChunkPos[]): Map<RegionFile, Set<number>> {
    const groups = new Map<RegionFile, Set<number>>();
    let file: RegionFile | undefined;
    for (const [x, z] of chunks) {
      if (file?.x !== x >> 5 || file.z !== z >> 5) file = this.files.get(`${x >> 5},${z >> 5}`);
      if (!file) continue;
      if (!groups.has(file)) groups.set(file, new Set());
      groups.get(file)?.add(slotOf(x, z));
    }
    return groups;
  }

  private open(file: RegionFile): Promise<OpenRegion> {
    const warn: Warn = (message) => this.report({ severity: 'warning', message, file: file.path });
    return this.opened.load(file, () => this.readHeader(file, warn));
  }

  private async readHeader(file: RegionFile, warn: Warn = () => {}): Promise<OpenRegion> {
    if (!/\.linear$/i.test(file.path)) return SectorRegion.open(this.tree, file, this.habits, warn);
    const { openLinearRegion } = await import('./region/linear-region');
    return openLinearRegion(this.tree, file.path, (region, unpack) => this.unpacked.load(region, unpack), warn);
  }

  private async readFile<T>(
    file: RegionFile,
    wanted: number[],
    decode: Decode<T>,
    use: Use<T>,
    report: ReportProblem,
  ): Promise<void> {
    for (let slots = wanted, attempt = 1; slots.length > 0; attempt++) {
      const region = await this.open(file);
      const moved: number[] = [];
      for await (const records of region.records(slots.filter((slot) => region.locations[slot] !== 0))) {
        let current: RegionHeader | undefined;
        for (let i = 0; i < records.length; i++) {
          const { slot } = records[i];
          let value: T;
          try {
            const result = decode(this.unpack(file, region, records[i]));
            value = result instanceof Promise ? await result : result;
          } catch (error) {
            // The game may have saved over these bytes since the header was read.
            current ??= await this.readHeader(file);
            const hasChanged =
              current.locations[slot] !== region.locations[slot] ||
              current.timestamps[slot] !== region.timestamps[slot];
            if (hasChanged && attempt < ATTEMPTS) moved.push(slot);
            else if (hasChanged) report(chunkProblem(file, slot, 'the file keeps changing while it is read'));
            else if (error instanceof MaybeMoved) {
              this.holdingMovedChunks.add(region);
              i--;
            } else report(chunkProblem(file, slot, messageOf(error)));
            continue;
          }
          try {
            const work = use(value);
            if (work instanceof Promise) await work;
          } catch (cause) {
            throw new Interruption('', { cause });
          }
        }
      }
      if (moved.length > 0) this.opened.delete(file);
      slots = moved;
    }
  }

  private unpack(file: RegionFile, region: OpenRegion, record: ChunkRecord): StoredChunk {
    this.onRecord?.(file, record);
    if ('damage' in record) throw new Error(record.damage);
    const { slot, compression, data } = record;
    const [x, z] = chunkAt(file, slot);
    return {
      x,
      z,
      nbt: unpackChunk(record),
      file: file.path,
      timestamp: region.timestamps[slot],
      storedBytes: data.length,
      compression,
      checkPosition: (statedX, statedZ) => {
        if (statedX === x && statedZ === z) return true;
        const statedSlot = slotOf(statedX, statedZ);
        if (statedSlot !== slot && region.sharesData(slot, statedSlot)) {
          throw new Error(`its sectors overlap those of chunk ${statedX}, ${statedZ}`);
        }
        if (!this.holdingMovedChunks.has(region)) throw new MaybeMoved();
        return false;
      },
    };
  }
}

function chunkAt(file: RegionFile, slot: number): [number, number] {
  return [file.x * 32 + (slot & 31), file.z * 32 + (slot >> 5)];
}

function chunkProblem(file: RegionFile, slot: number, cause: string): Problem {
  return {
    severity: 'error',
    message: `The chunk cannot be read: ${cause}.`,
    file: file.path,
    chunk: chunkAt(file, slot),
  };
}

function fileProblem(file: RegionFile, error: unknown): Problem {
  const message = `The file cannot be read: ${messageOf(error).replace(/\.$/, '')}.`;
  return { severity: 'error', message, file: file.path };
}
