import { ReadWatchdog } from '../tasks/watchdog';

const PATIENCE_SECONDS = 20;
/** A smaller body is not watched piece by piece, which costs a copy. */
const WATCHED_FROM_BYTES = 64 << 10;

const watchdog = new ReadWatchdog(PATIENCE_SECONDS);

function watched(response: Response, progressed: () => void): Response {
  const { body, headers } = response;
  if (!body || !response.ok || Number(headers.get('content-length') ?? Infinity) < WATCHED_FROM_BYTES) return response;
  const tap = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, out) {
      progressed();
      out.enqueue(piece);
    },
  });
  return new Response(body.pipeThrough(tap), response);
}

/**
 * `fetch`, then `read` on its response. A request that stalls is made again, and in the end rejects with a
 * `StalledError`. One that is only slow takes as long as it needs. What `read` leaves of the body is cancelled.
 */
export async function download<T>(
  url: URL,
  init: RequestInit,
  read: (response: Response) => Promise<T>,
  extraSeconds = 0,
): Promise<T> {
  let request: AbortController | undefined;
  const abort = (): void => request?.abort(init.signal?.reason);
  const attempt = async (progressed: () => void): Promise<T> => {
    // The attempt before would keep one of the browser's six connections to the host.
    abort();
    request = new AbortController();
    const response = await fetch(url, { ...init, signal: request.signal });
    progressed();
    return read(watched(response, progressed));
  };
  init.signal?.throwIfAborted();
  init.signal?.addEventListener('abort', abort);
  try {
    return await watchdog.run(url.href, attempt, extraSeconds);
  } finally {
    init.signal?.removeEventListener('abort', abort);
    abort();
  }
}
