import { noteProgress } from '../tasks/watchdog';

export interface FileEntry {
  /** Relative, with forward slashes. */
  path: string;
  size: number;
  /** Unix milliseconds. */
  modified?: number;
}

export type ByteRange = readonly [start: number, end: number];

/** Read-only files: a dropped folder, a zip, a URL or a folder on disk. */
export interface FileTree {
  list(): Promise<readonly FileEntry[]>;
  /** The bytes from `start` up to `end`, fewer where the file ends first. The caller must not change them. */
  read(path: string, start?: number, end?: number): Promise<Uint8Array>;
  /** For trees where reading in order is cheaper than reading ranges. Call `streamFile`, which works on all. */
  stream?(path: string): AsyncIterable<Uint8Array>;
  /** For trees where many ranges together can be cheaper. It may give only the first few. Call `readRanges`. */
  lend?(path: string, ranges: readonly ByteRange[]): AsyncIterable<Uint8Array>;
}

export interface DiskSpec {
  kind: 'disk';
  path: string;
  followLinks: boolean;
}

/** Says how to open a tree, in a form that can be posted to a worker. */
export type TreeSpec =
  | { kind: 'files'; files: { path: string; file: File }[] }
  | { kind: 'zip'; parent: TreeSpec; path: string }
  | { kind: 'url'; url: string }
  /** The files of `parent` that `within` names, each a file or a folder ending in a slash. Paths stay as they are. */
  | { kind: 'part'; parent: TreeSpec; within: string[] }
  | DiskSpec;

export type OpenTree = (spec: TreeSpec) => Promise<FileTree>;

const STREAM_PIECE_BYTES = 1 << 20;
const READS_AHEAD = 8;

/** A file of any size in pieces, first to last, without holding it in memory. */
export async function* streamFile(tree: FileTree, path: string): AsyncIterable<Uint8Array> {
  if (tree.stream) return yield* tree.stream(path);
  for (let start = 0; ; start += STREAM_PIECE_BYTES) {
    const piece = await tree.read(path, start, start + STREAM_PIECE_BYTES);
    noteProgress();
    if (piece.length > 0) yield piece;
    if (piece.length < STREAM_PIECE_BYTES) return;
  }
}

/** These ranges of a file in turn. Each is valid only until the next is asked for. */
export async function* readRanges(
  tree: FileTree,
  path: string,
  ranges: readonly ByteRange[],
): AsyncIterable<Uint8Array> {
  let next = 0;
  for await (const bytes of tree.lend?.(path, ranges) ?? []) {
    noteProgress();
    yield bytes;
    next++;
  }
  for (const reads: Promise<Uint8Array>[] = []; next < ranges.length; next++) {
    for (const [start, end] of ranges.slice(next + reads.length, next + READS_AHEAD)) {
      const read = tree.read(path, start, end);
      // A failure is thrown when the read's turn comes, which may be never.
      read.catch(() => {});
      reads.push(read);
    }
    noteProgress();
    yield await (reads.shift() as Promise<Uint8Array>);
  }
}
