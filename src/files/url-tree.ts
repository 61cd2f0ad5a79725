import { StalledError } from '../tasks/watchdog';
import { BlobTree } from './blob-tree';
import { download } from './download';
import { causeOf, FileChangedError, missingFile } from './errors';
import type { FileEntry, FileTree, TreeSpec } from './file-tree';
import { baseName } from './paths';

/** What the `lodescope` command answers for a URL that ends in a slash. */
export interface FolderListing {
  version: 1;
  files: readonly FileEntry[];
}

/**
 * A URL as a tree that workers can open, and a name for it. A file whose host serves no ranges is downloaded here, once,
 * and not again by each worker.
 */
export async function treeOfUrl(address: string): Promise<{ spec: TreeSpec; name: string }> {
  const url = parseUrl(address);
  const found = isFolder(url) ? null : await probe(url);
  if (found instanceof File)
    return { spec: { kind: 'files', files: [{ path: found.name, file: found }] }, name: found.name };
  return { spec: { kind: 'url', url: url.href }, name: found?.path ?? nameOf(url) };
}

export async function openUrl(address: string): Promise<FileTree> {
  const url = parseUrl(address);
  if (isFolder(url)) return servedFolder(url);
  const found = await probe(url);
  if (found instanceof File) return new BlobTree([{ path: found.name, file: found }]);
  return {
    list: async () => [found],
    read: async (path, start = 0, end = found.size) => {
      if (path !== found.path) throw missingFile(path);
      return readRange(url, start, Math.min(end, found.size), found.size);
    },
  };
}

function servedFolder(url: URL): FileTree {
  return {
    list: async () => {
      const listing: FolderListing | null = await request(url, null, (response) => response.json().catch(() => null));
      if (listing?.version === 1 && Array.isArray(listing.files)) return listing.files;
      throw new Error(
        `${url} is a web page or a folder that cannot be listed. Give the address of a zip or region file.`,
      );
    },
    read: (path, start = 0, end = Infinity) =>
      readRange(new URL(path.split('/').map(encodeURIComponent).join('/'), url), start, end),
  };
}

/** The file's name and size if it can be read in ranges, or else all of it. */
function probe(url: URL, range: string | null = 'bytes=0-0'): Promise<FileEntry | File> {
  const look = async (response: Response): Promise<File | (Omit<FileEntry, 'size'> & { size: number | null })> => {
    const path = attachmentName(response) ?? nameOf(url);
    const modified = Date.parse(response.headers.get('last-modified') ?? '') || undefined;
    if (range && response.status !== 200) return { path, size: totalSize(response), modified };
    return new File([await bodyOf(url, response.blob())], path, { lastModified: modified ?? 0 });
  };
  return request(url, range, look).then(async (found) => {
    if (found instanceof File) return found;
    const size = found.size ?? (await sizeByHead(url));
    return size === null ? probe(url, null) : { ...found, size };
  });
}

/** Another origin hides `Content-Range` unless it takes care to expose it, but never `Content-Length`. */
function sizeByHead(url: URL): Promise<number | null> {
  const sizeOf = async ({ ok, headers }: Response): Promise<number | null> =>
    (ok && Number(headers.get('content-length'))) || null;
  return download(url, { method: 'HEAD', headers: { range: 'bytes=0-' } }, sizeOf).catch(() => null);
}

async function readRange(url: URL, start: number, end: number, knownSize?: number): Promise<Uint8Array> {
  if (start >= end) return new Uint8Array(0);
  return request(url, `bytes=${start}-${end === Infinity ? '' : end - 1}`, async (response) => {
    const bytes = new Uint8Array(await bodyOf(url, response.arrayBuffer()));
    if (knownSize !== undefined && (totalSize(response) ?? knownSize) !== knownSize) {
      throw new FileChangedError(`${url} has changed since it was opened. Open it again to see it as it is now.`);
    }
    if (response.status === RANGE_PAST_END) return new Uint8Array(0);
    return response.status === 200 ? bytes.subarray(start, end) : bytes;
  });
}

const RANGE_PAST_END = 416;

function request<T>(url: URL, range: string | null, read: (response: Response) => Promise<T>): Promise<T> {
  let wasReached = false;
  // Chromium's cache makes requests for one URL wait for each other.
  return download(url, { headers: range ? { range } : {}, cache: 'no-store' }, (response) => {
    wasReached = true;
    if (response.ok || response.status === RANGE_PAST_END) return read(response);
    throw new Error(`${url} could not be read: the server answered ${response.status} ${response.statusText}`.trim());
  }).catch((error) => {
    if (wasReached || error instanceof StalledError) throw error;
    throw new Error(`${url} could not be reached. It may be offline, or may not let other sites read it (CORS).`);
  });
}

function bodyOf<T>(url: URL, body: Promise<T>): Promise<T> {
  return body.catch((error) => {
    throw new Error(`The download of ${url} broke off: ${causeOf(error)}`);
  });
}

function totalSize(response: Response): number | null {
  const total = /\/(\d+)$/.exec(response.headers.get('content-range') ?? '');
  return total && Number(total[1]);
}

function attachmentName(response: Response): string | undefined {
  return /filename="?([^";/\\]+)"?\s*(;|$)/i.exec(response.headers.get('content-disposition') ?? '')?.[1];
}

function parseUrl(address: string): URL {
  try {
    const url = new URL(address, globalThis.location?.href);
    if (/^(https?|blob|data):$/.test(url.protocol)) return url;
  } catch {
    // Refused below. `URL.canParse` is newer than the oldest browsers that we support.
  }
  throw new Error(`${address} is not a web address. To open a file on this computer, drop it on the page.`);
}

function isFolder(url: URL): boolean {
  return url.protocol.startsWith('http') && url.pathname.endsWith('/') && url.search === '';
}

function nameOf(url: URL): string {
  const name = (url.protocol.startsWith('http') && baseName(url.pathname)) || 'download';
  try {
    return baseName(decodeURIComponent(name));
  } catch {
    return name;
  }
}
