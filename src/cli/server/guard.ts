import { timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '[::1]'];

/** Ends a request with a status and a plain explanation. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function isLoopbackName(hostname: string): boolean {
  return LOOPBACK_NAMES.includes(hostname.toLowerCase());
}

/**
 * Decides whether a request may be answered, and gives its decoded path without the token and the first slash.
 * Without a token, only the name in `Host` tells our page from a site that has pointed its own name at this machine.
 */
export function admit(target: string, { host = '', origin }: IncomingHttpHeaders, token: string | null): string {
  if (token === null && !isLoopbackName(host.replace(/:\d+$/, ''))) {
    throw new HttpError(403, 'This server answers to localhost only. To share it, start it with --host.');
  }
  if (origin !== undefined && origin.replace(/^https?:\/\//, '') !== host.toLowerCase()) {
    throw new HttpError(403, 'Other sites may not read from this server.');
  }
  const parts = decode(target.replace(/\?.*/s, '')).split('/').slice(1);
  if (token !== null && (!isSame(parts.shift() ?? '', token) || parts.length === 0)) {
    throw new HttpError(403, 'Open the whole URL that the command printed, with its token and last slash.');
  }
  if (parts.some((part) => part === '..' || /[\\\0]/.test(part))) throw new HttpError(404, 'Not found.');
  return parts.join('/');
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    throw new HttpError(400, 'The path is badly encoded.');
  }
}

function isSame(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}
