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
}

/** Says how to open a tree, in a form that can be posted to a worker. */
export type TreeSpec =
  | { kind: 'files'; files: { path: string; file: File }[] }
  | { kind: 'zip'; parent: TreeSpec; path: string }
  | { kind: 'url'; url: string };
