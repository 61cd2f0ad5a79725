import { RegionMap, type RegionPos } from '../../lod/region-map';
import { ByteLoadCache } from '../../tasks/lru-cache';
import { everySecond, noteProgress } from '../../tasks/watchdog';
import type { ChunkPos } from '../../voxel/column';
import type { Problem } from '../../voxel/problem';
import { REGION_LEVEL, type Tile, tileKey, tileOfChunk } from '../../voxel/tile';
import { jsonOf, NO_ENTRY } from '../format/bundle';
import { CHUNK_KEY, LIST_KEY, type Limits, type News, type RegionStatus } from '../format/routes';
import { SectionQueue } from './section-queue';
import { KEPT_CHUNK_BYTES, type TerrainClient } from './terrain-client';

const RECONNECT_MS = 1000;
/** The server sends a heartbeat every 20 seconds, so this much silence means that the connection is dead. */
const SILENT_SECONDS = 50;

interface ServerListener {
  /** Called for each message. `isOutdated` if changes may have been missed, so that all must be fetched again. */
  news(changed: ChunkPos[], problems: Problem[], isOutdated: boolean): void;
  lost(): void;
}

/** One dimension on the `lodescope` command's server, which tells of every change to it. */
export class ServerClient implements TerrainClient {
  limits: Limits = { radius: Infinity, rate: 0, batch: 1 };
  /** This viewer's limit in sections a second, or 0 for the server's. */
  rate = 0;
  /** Of each region, by `x,z`. */
  readonly statuses = new Map<string, RegionStatus>();
  listener: ServerListener | null = null;
  /** The problems that the first message listed. */
  problems: Problem[] = [];
  private readonly all = new RegionMap([]);
  private built = new RegionMap([]);
  private readonly chunks = new ByteLoadCache(KEPT_CHUNK_BYTES);
  private readonly closing = new AbortController();
  private readonly viewer = Math.random().toString(36).slice(2);
  /** Two, so that chunks never wait behind tiles that the server has yet to build. */
  private readonly queues: Record<'tiles' | 'chunks', SectionQueue>;
  private listening: AbortController | null = null;
  private cursor = '';
  /** A request has failed, so the view lacks something until all is fetched again. */
  private hasHoles = false;

  constructor(
    private readonly base: URL,
    private readonly place: { world: string; dimension: string },
  ) {
    const urlOf = (keys: string): URL => this.url('sections', { viewer: this.viewer, rate: String(this.rate), keys });
    const queue = (): SectionQueue => new SectionQueue(urlOf, () => this.limits.batch, this.closing.signal);
    this.queues = { tiles: queue(), chunks: queue() };
  }

  get regions(): RegionPos[] {
    return this.all.list;
  }

  /** Resolves at the first message, or to false if there is none. After one, it reconnects until `pause` or `close`. */
  listen(): Promise<boolean> {
    this.pause();
    const listening = new AbortController();
    this.listening = listening;
    return new Promise((resolve) => {
      void this.readNews(listening.signal, () => resolve(true))
        .catch(() => {})
        .then(() => {
          resolve(false);
          if (listening.signal.aborted || this.cursor === '') return;
          this.listener?.lost();
          setTimeout(() => listening.signal.aborted || this.listen(), RECONNECT_MS);
        });
    });
  }

  pause(): void {
    this.listening?.abort();
  }

  has(tile: Tile): boolean {
    return tile.level <= REGION_LEVEL || this.built.regionsIn(tile) === this.all.regionsIn(tile);
  }

  tile(tile: Tile): Promise<Uint8Array> {
    return this.get('tiles', tileKey(tile));
  }

  async chunk(x: number, z: number): Promise<Uint8Array> {
    const key = `${CHUNK_KEY}/${x}/${z}`;
    return this.all.has(tileOfChunk([x, z], REGION_LEVEL))
      ? this.chunks.load(key, () => this.get('chunks', key))
      : NO_ENTRY;
  }

  async chunksIn(x: number, z: number): Promise<ChunkPos[]> {
    return jsonOf(await this.get('tiles', `${LIST_KEY}/${x}/${z}`));
  }

  close(): void {
    this.pause();
    this.closing.abort();
    this.chunks.clear();
  }

  private url(route: string, query: Record<string, string>): URL {
    return new URL(
      `${route}?${new URLSearchParams({ ...this.place, ...query }).toString().replaceAll('%2F', '/')}`,
      this.base,
    );
  }

  private get(queue: 'tiles' | 'chunks', key: string): Promise<Uint8Array> {
    return this.queues[queue].get(key).catch((error) => {
      this.hasHoles = true;
      throw error;
    });
  }

  /** Ends when the connection does, or has been silent for too long. */
  private async readNews(paused: AbortSignal, heard: () => void): Promise<void> {
    const request = new AbortController();
    paused.addEventListener('abort', () => request.abort());
    let silence = 0;
    const stopCounting = everySecond(() => ++silence > SILENT_SECONDS && request.abort());
    try {
      const response = await fetch(this.url('news', { cursor: this.cursor }), { signal: request.signal });
      if (!response.ok) return await response.body?.cancel();
      const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
      let [rest, isFirst] = ['', true];
      for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
        silence = 0;
        const lines = piece.value.split('\n');
        lines[0] = rest + lines[0];
        rest = lines.pop() ?? '';
        for (const line of lines.filter((text) => text.startsWith('data: '))) {
          this.take(JSON.parse(line.slice('data: '.length)), isFirst);
          isFirst = false;
          // The server is at work, so requests that wait for it have not stalled.
          noteProgress();
          heard();
        }
      }
    } finally {
      stopCounting();
    }
  }

  private take({ cursor, isFresh, limits, regions }: News, isReconnection: boolean): void {
    const isOutdated = isFresh || (isReconnection && this.hasHoles);
    if (isOutdated) {
      this.hasHoles = false;
      this.chunks.clear();
    }
    if (isFresh) this.built = new RegionMap([]);
    const chunks: ChunkPos[] = [];
    for (const { changed, problems: _, ...status } of regions) {
      const { x, z } = status;
      this.statuses.set(`${x},${z}`, status);
      if (status.hasTiles) this.built.add(status);
      const isNew = this.all.add(status) && this.cursor !== '';
      for (const slot of isNew && changed.length === 0 ? [0] : changed)
        chunks.push([x * 32 + (slot & 31), z * 32 + (slot >> 5)]);
    }
    for (const [x, z] of chunks) this.chunks.delete(`${CHUNK_KEY}/${x}/${z}`);
    const problems = regions.flatMap((region) => region.problems);
    if (this.cursor === '') this.problems = problems;
    this.cursor = cursor;
    this.limits = limits;
    this.listener?.news(chunks, problems, isOutdated);
  }
}
