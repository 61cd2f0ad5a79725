// Finds the regions of a database. Only its chunks' keys say where they are, and those lie all through it.
import { nextTask } from '../../tasks/next-task';
import { noteProgress } from '../../tasks/watchdog';
import type { Region } from '../../world/world';
import { dimensionId, isVersionTag, parseChunkKey } from './keys';
import type { Database } from './leveldb/database';
import type { Key } from './leveldb/encoding';
import type { BedrockDimension } from './world';

const TURN_MS = 50;
const TABLES_AT_ONCE = 8;
/** Well under what a small island of chunks takes. */
const SAMPLE_BYTES = 16 << 10;

export class RegionTally {
  /** By dimension number and place. A region with no version key in it holds only leftovers. */
  private readonly regions = new Map<string, Region & { dimension: number; hasChunk: boolean }>();

  add(key: Key, bytes: number, isSample: boolean): void {
    const chunk = parseChunkKey(key);
    if (!chunk) return;
    const { dimension } = chunk;
    const [x, z] = [chunk.x >> 5, chunk.z >> 5];
    const place = `${dimension},${x},${z}`;
    const region = this.regions.get(place) ?? { dimension, x, z, size: 0, hasChunk: false };
    region.size += bytes;
    region.hasChunk ||= isSample || isVersionTag(chunk.tag);
    this.regions.set(place, region);
  }

  /** The regions share `storedBytes` as they do the bytes that were added. */
  dimensions(storedBytes: number): BedrockDimension[] {
    const all = [...this.regions.values()].filter(({ hasChunk }) => hasChunk).sort((a, b) => a.z - b.z || a.x - b.x);
    const scale =
      storedBytes /
      Math.max(
        1,
        all.reduce((sum, { size }) => sum + size, 0),
      );
    return [...new Set(all.map(({ dimension }) => dimension))]
      .sort((a, b) => a - b)
      .map((number) => ({
        id: dimensionId(number),
        number,
        regions: all
          .filter(({ dimension }) => dimension === number)
          .map(({ x, z, size }) => ({ x, z, size: Math.max(1, Math.round(size * scale)) })),
      }));
  }
}

/** Exact, and unpacks the whole database. */
export async function scanRegions(database: Database): Promise<RegionTally> {
  const tally = new RegionTally();
  let turn = performance.now();
  for await (const entries of database.readAll()) {
    for (const { key, value } of entries) tally.add(key, value.length, false);
    noteProgress();
    if (performance.now() - turn < TURN_MS) continue;
    await nextTask();
    turn = performance.now();
  }
  return tally;
}

/**
 * Quick, from the log, the manifest and as many of the tables' indexes as can be read in `ms`. An index names one key
 * of each block, so this misses a region with only a few chunks, and lists one whose chunks were deleted.
 */
export async function sampleRegions(database: Database, ms: number): Promise<RegionTally> {
  const tally = new RegionTally();
  const { log, tables, reader } = database;
  const end = performance.now() + ms;
  for (const key of log.keys) tally.add(key, 1, false);
  for (const { smallest, largest } of tables) for (const key of [smallest, largest]) tally.add(key, 1, true);
  // Neighbouring tables hold the same regions, so each round takes some from all over.
  const byKey = tables.toSorted((a, b) => (a.smallest < b.smallest ? -1 : 1));
  const rounds = Math.ceil(tables.length / TABLES_AT_ONCE);
  for (let round = 0; round < rounds && (round === 0 || performance.now() < end); round++) {
    const samples = byKey.filter((_, i) => i % rounds === round).map((table) => reader.keysEvery(table, SAMPLE_BYTES));
    for (const { key, bytes } of (await Promise.all(samples)).flat()) tally.add(key, bytes, true);
  }
  return tally;
}
