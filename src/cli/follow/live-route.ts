import { setTimeout as delay } from 'node:timers/promises';
import {
  CHUNK_KEY,
  FRAME_BYTES,
  LIST_KEY,
  LIVE_FOLDER,
  MAX_KEYS,
  type News,
  sectionsIn,
} from '../../store/format/routes';
import { MAX_LEVEL } from '../../voxel/tile';
import { HttpError } from '../server/guard';
import type { Exchange, Route } from '../server/server';
import { limitsOf } from './config';
import type { Follower } from './follower';
import type { LiveDimension } from './live-dimension';

const KEY = /^([a-z]|\d{1,2})\/(-?\d{1,9})\/(-?\d{1,9})$/;
/** Keeps proxies from closing a quiet stream. */
const HEARTBEAT_MS = 20_000;
/** A viewer that takes nothing for this long is dropped, with what was waiting for it. It can ask again. */
const STALLED_MS = 120_000;
/** Also tells nginx to pass each piece on at once. */
const STREAMED = { 'cache-control': 'no-store, no-transform', 'x-accel-buffering': 'no' };

function loaderOf(key: string, dimension: LiveDimension): () => Promise<Uint8Array> {
  const [, kind, ...place] = KEY.exec(key) ?? [];
  const [level, x, z] = [kind, ...place].map(Number);
  if (kind === CHUNK_KEY) return () => dimension.chunk(x, z);
  if (kind === LIST_KEY) return () => dimension.list(x, z);
  if (level >= 1 && level <= MAX_LEVEL) return () => dimension.tile({ level, x, z });
  throw new HttpError(400, 'That is not the key of a section.');
}

/** Sends sections as viewers ask for them, nearest to their cameras first, and tells them what has changed. */
export function liveRoute(follower: Follower): Route {
  const { statistics } = follower;
  const limits = limitsOf(follower.config);
  /** By viewer: when its next section may go. */
  const nextTurn = new Map<string, number>();

  function sendNews({ response }: Exchange, { journal }: LiveDimension, query: URLSearchParams): void {
    let cursor = query.get('cursor') ?? '';
    const tell = (): void => {
      const news: News = { ...journal.since(cursor), limits };
      cursor = news.cursor;
      response.write(`data: ${JSON.stringify(news)}\n\n`);
    };
    // Nothing is queued for a viewer that has not taken the last message: its cursor just falls behind.
    const catchUp = (): unknown => cursor !== journal.cursor && !response.writableNeedDrain && tell();
    const heartbeat = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), HEARTBEAT_MS);
    response.writeHead(200, { 'content-type': 'text/event-stream', ...STREAMED });
    statistics.viewers++;
    journal.listeners.add(catchUp);
    response.on('drain', catchUp).on('close', () => {
      statistics.viewers--;
      journal.listeners.delete(catchUp);
      clearInterval(heartbeat);
    });
    tell();
  }

  /** The time at which each section may be sent, by the viewer's rate limit. */
  function turnsOf(keys: string[], query: URLSearchParams): number[] {
    const rate = Math.min(limits.rate || Infinity, Math.max(0, Number(query.get('rate'))) || Infinity);
    const now = performance.now();
    const viewer = query.get('viewer') ?? '';
    for (const [other, time] of nextTurn) if (time < now) nextTurn.delete(other);
    let time = nextTurn.get(viewer) ?? now;
    const turns = keys.map((key) => {
      time += (sectionsIn(key) * 1000) / rate;
      return time;
    });
    if (time > now) nextTurn.set(viewer, time);
    return turns;
  }

  /** Sends each section as soon as it is ready, so one whose region must first be built holds up no other. */
  async function sendSections({ response }: Exchange, dimension: LiveDimension, query: URLSearchParams): Promise<void> {
    const keys = (query.get('keys') ?? '').split(' ');
    if (keys.length > MAX_KEYS || keys.reduce((sum, key) => sum + sectionsIn(key), 0) > limits.batch) {
      throw new HttpError(400, `At most ${limits.batch} sections may be asked for at once.`);
    }
    const loaders = keys.map((key) => loaderOf(key, dimension));
    const turns = turnsOf(keys, query);
    response.writeHead(200, { 'content-type': 'application/octet-stream', ...STREAMED }).flushHeaders();
    // A section that fails is left out of the answer, and the viewer reports it as missing.
    await Promise.allSettled(
      loaders.map(async (load, index) => {
        if (turns[index] > performance.now()) await delay(turns[index] - performance.now());
        if (response.destroyed) return;
        const entry = await load();
        const frame = Buffer.alloc(FRAME_BYTES);
        frame.writeUInt16LE(index);
        frame.writeUInt32LE(entry.length, 2);
        response.write(frame);
        response.write(entry);
        statistics.bytesSent += entry.length;
      }),
    );
    response.setTimeout(STALLED_MS, () => response.destroy()).end();
  }

  return async (exchange) => {
    const send = { [`${LIVE_FOLDER}news`]: sendNews, [`${LIVE_FOLDER}sections`]: sendSections }[exchange.path];
    if (!exchange.path.startsWith(LIVE_FOLDER) || !send || exchange.request.method !== 'GET') return false;
    const query = new URLSearchParams(exchange.request.url?.replace(/^[^?]*/, ''));
    const dimension = await follower.dimension(query.get('world') ?? '', query.get('dimension') ?? '');
    if (!dimension) return false;
    if (!exchange.response.destroyed) await send(exchange, dimension, query);
    return true;
  };
}
