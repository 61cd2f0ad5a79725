import { pipeline } from 'node:stream/promises';
import { HttpError } from './guard';
import type { Exchange } from './server';

const PIECE_BYTES = 1 << 20;

interface Body {
  type: string;
  size: number;
  read(start: number, end: number): Promise<Uint8Array>;
  /** Its name changes with its content. */
  immutable?: boolean;
}

export function textBody(type: string, text: string): Body {
  const bytes = Buffer.from(text);
  return { type, size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}

/** Sends a body, or the range of it that was asked for, a piece at a time and no faster than the client takes it. */
export async function send({ request, response }: Exchange, body: Body): Promise<true> {
  const range = parseRange(request.headers.range, body.size);
  const [start, end] = range ?? [0, body.size];
  if (range && start >= end) {
    response.setHeader('content-range', `bytes */${body.size}`);
    throw new HttpError(416, 'That range is past the end.');
  }
  const pieceAt = (at: number): Promise<Uint8Array> => body.read(at, Math.min(at + PIECE_BYTES, end));
  // Read before the headers go, while a failure can still be a status.
  const first = request.method === 'HEAD' ? null : await pieceAt(start);
  // A file that was cut short, or is damaged in its zip, ends where it ends.
  const stop = first && first.length < PIECE_BYTES ? start + first.length : end;
  response.writeHead(range ? 206 : 200, {
    'content-type': body.type,
    'content-length': stop - start,
    'accept-ranges': 'bytes',
    'cache-control': body.immutable ? 'max-age=31536000, immutable' : 'no-cache',
    ...(range && { 'content-range': `bytes ${start}-${stop - 1}/${body.size}` }),
  });
  async function* pieces(): AsyncGenerator<Uint8Array> {
    if (!first) return;
    yield first;
    for (let at = start + first.length; at < stop; ) {
      const piece = await pieceAt(at);
      if (piece.length === 0) throw new Error('the file ended early');
      yield piece;
      at += piece.length;
    }
  }
  await pipeline(pieces, response);
  return true;
}

/** Null for no range, and for several or a malformed one, which a server may answer with the whole. */
function parseRange(header: string | undefined, size: number): [start: number, end: number] | null {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (first) return [Number(first), last ? Math.min(size, Number(last) + 1) : size];
  return last ? [Math.max(0, size - Number(last)), size] : null;
}
