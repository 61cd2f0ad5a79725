import { blockIndex } from '../../../voxel/column';
import { countUpTo } from '../../../voxel/count-up-to';
import type { WorldShape } from '../protocol/chunk-packet';
import type { GameNames } from '../protocol/game-names';
import { ChunkHistory, type Payload } from './chunk-history';
import { Lifetimes } from './lifetimes';
import { Steps } from './steps';

/** Beyond the world border. */
const CHUNK_LIMIT = 2 ** 21;
/** Light packets for a chunk that has not come. Older ones than these would be overwritten anyway. */
const MAX_EARLY_LIGHT = 4;
/** A chunk that keeps changing is logged once in this time. */
const LOG_PERIOD_MS = 1000;
/** With more entries than this, comparing every loaded chunk is as quick. */
const MAX_LOGGED_CHANGES = 2048;

export function chunkKey(x: number, z: number): number {
  return x * 2 * CHUNK_LIMIT + z;
}

/** From 1.14 the client shows only chunks within `radius` of a centre. */
export interface ViewRange {
  centre: [x: number, z: number] | null;
  radius: number;
}

/** The chunks of one dimension through the whole recording. */
export class DimensionHistory {
  readonly view = new Steps<ViewRange>({ centre: null, radius: Number.POSITIVE_INFINITY });
  /** Every load of each chunk, oldest first. */
  readonly loads = new Map<number, ChunkHistory[]>();
  private readonly inOrder: ChunkHistory[] = [];
  private readonly loadTimes: number[] = [];
  /** Which chunks were loaded, changed or unloaded when. */
  private readonly log = { times: [] as number[], chunks: [] as ChunkHistory[] };
  private readonly lifetimes = new Lifetimes<ChunkHistory>();
  private readonly loaded = new Map<number, ChunkHistory>();
  private readonly earlyLight = new Map<number, Payload[]>();

  constructor(
    readonly dimension: string,
    readonly shape: WorldShape,
    public names: GameNames,
    /** Biome names by id; empty where the ids are the fixed ones of old versions. */
    readonly biomes: readonly string[],
    /** Whether light comes in packets of its own, so that it outlasts a chunk sent again. */
    private readonly separateLight: boolean,
  ) {}

  load(time: number, x: number, z: number, payload: Payload): void {
    if (Math.abs(x) >= CHUNK_LIMIT || Math.abs(z) >= CHUNK_LIMIT) throw new Error('a chunk is outside the world');
    const key = chunkKey(x, z);
    const previous = this.loaded.get(key);
    const light = this.earlyLight.get(key) ?? this.lightToKeep(previous);
    this.unload(time, x, z);
    const chunk = new ChunkHistory(x, z, time, [payload, ...light]);
    this.loaded.set(key, chunk);
    this.lifetimes.add(chunk);
    this.logChange(time, chunk);
    this.inOrder.push(chunk);
    this.loadTimes.push(time);
    if (!this.loads.get(key)?.push(chunk)) this.loads.set(key, [chunk]);
  }

  /** Adds to a loaded chunk. Light may also come ahead of its chunk. */
  update(time: number, x: number, z: number, payload: Payload): void {
    const key = chunkKey(x, z);
    const chunk = this.loaded.get(key);
    if (chunk) this.logChange(time, chunk).addPayload(time, payload);
    else if (payload.kind === 'light' && this.separateLight) {
      this.earlyLight.set(key, [...(this.earlyLight.get(key) ?? []), payload].slice(-MAX_EARLY_LIGHT));
    }
  }

  unload(time: number, x: number, z: number): void {
    const key = chunkKey(x, z);
    const chunk = this.loaded.get(key);
    if (chunk) this.logChange(time, chunk).end = time;
    this.loaded.delete(key);
    this.earlyLight.delete(key);
  }

  unloadAll(time: number): void {
    for (const chunk of this.loaded.values()) this.logChange(time, chunk).end = time;
    this.loaded.clear();
    this.earlyLight.clear();
  }

  /** False, as in the game, outside the loaded chunks and the world's height. */
  setBlock(time: number, x: number, y: number, z: number, state: number): boolean {
    const section = (y >> 4) - this.shape.minSection;
    const chunk = this.loaded.get(chunkKey(x >> 4, z >> 4));
    if (!chunk || section < 0 || section >= this.shape.sectionCount) return false;
    this.logChange(time, chunk).addChange(time, (section << 12) | blockIndex(x, y, z), state);
    return true;
  }

  loadedAt(time: number): ChunkHistory[] {
    return this.lifetimes.at(time);
  }

  /** The loads after `from`, up to and including `to`. */
  loadsBetween(from: number, to: number): ChunkHistory[] {
    return this.inOrder.slice(countUpTo(this.loadTimes, from), countUpTo(this.loadTimes, to));
  }

  /** At least the chunks that were loaded, changed or unloaded between two times. Null if there are very many. */
  changedBetween(from: number, to: number): ChunkHistory[] | null {
    const { times, chunks } = this.log;
    const [start, end] = [countUpTo(times, from - LOG_PERIOD_MS), countUpTo(times, to)];
    return end - start > MAX_LOGGED_CHANGES ? null : chunks.slice(start, end);
  }

  lastLoad(x: number, z: number, time: number): ChunkHistory | undefined {
    return this.loads.get(chunkKey(x, z))?.findLast(({ start }) => start <= time);
  }

  private logChange(time: number, chunk: ChunkHistory): ChunkHistory {
    if (time < chunk.loggedAt + LOG_PERIOD_MS) return chunk;
    chunk.loggedAt = time;
    this.log.times.push(time);
    this.log.chunks.push(chunk);
    return chunk;
  }

  private lightToKeep(previous: ChunkHistory | undefined): Payload[] {
    if (!previous || !this.separateLight || previous.firstChangeTime !== Number.POSITIVE_INFINITY) return [];
    return previous
      .payloads(previous.length)
      .filter(({ kind }) => kind === 'light')
      .slice(-MAX_EARLY_LIGHT);
  }
}
