export interface FileEntry {
  /** Relative, with forward slashes. */
  path: string;
  size: number;
  /** Unix milliseconds. */
  modified?: number;
}

/** Read-only files: a dropped folder, a zip, a URL or a folder on disk. */
export interface FileTree {
  list(): Promise<readonly FileEntry[]>;
  /** The bytes from `start` up to `end`, fewer where the file ends first. The caller must not change them. */
  read(path: string, start?: number, end?: number): Promise<Uint8Array>;
  /** For trees where reading in order is cheaper than reading ranges. Call `streamFile`, which works on all. */
  stream?(path: string): AsyncIterable<Uint8Array>;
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

/** A file of any size in pieces, first to last, without holding it in memory. */
export async function* streamFile(tree: FileTree, path: string): AsyncIterable<Uint8Array> {
  if (tree.stream) return yield* tree.stream(path);
  for (let start = 0; ; start += STREAM_PIECE_BYTES) {
    const piece = await tree.read(path, start, start + STREAM_PIECE_BYTES);
    if (piece.length > 0) yield piece;
    if (piece.length < STREAM_PIECE_BYTES) return;
  }
}
