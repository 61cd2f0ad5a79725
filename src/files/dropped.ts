import type { TreeSpec } from './file-tree';
import { cleanPath, isClutter, isLitter } from './paths';

/** A `File` from a drop knows neither its folder nor how to get a newer copy. Its entry knows both. */
const entryOfFile = new WeakMap<File, FileSystemFileEntry>();

/** Every file of a drop, folders included. Call it inside the drop event: the browser empties `transfer` afterwards. */
export async function filesFromDrop(transfer: DataTransfer): Promise<File[]> {
  const items = Array.from(transfer.items).filter((item) => item.kind === 'file');
  const walks = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) return filesUnder(entry);
    if (file && entry) entryOfFile.set(file, entry as FileSystemFileEntry);
    return file ? [file] : [];
  });
  return (await Promise.all(walks)).flat();
}

/** The path of a dropped or picked file, starting with the folder that was dropped. */
export function pathOfFile(file: File): string {
  return cleanPath(entryOfFile.get(file)?.fullPath || file.webkitRelativePath || file.name);
}

export function treeOfFiles(files: readonly File[]): TreeSpec {
  const all = files.map((file) => ({ path: pathOfFile(file), file }));
  return { kind: 'files', files: all.filter(({ path }) => !isLitter(path)) };
}

/**
 * The same tree with its files as they are on disk now, and the paths of those that differ. Only dropped files can be
 * had again, not picked ones, and only on the thread that took the drop.
 */
export async function refreshTree(spec: TreeSpec): Promise<{ spec: TreeSpec; changed: string[] }> {
  if ('parent' in spec) {
    const parent = await refreshTree(spec.parent);
    return { spec: { ...spec, parent: parent.spec }, changed: parent.changed };
  }
  if (spec.kind !== 'files') return { spec, changed: [] };
  const changed: string[] = [];
  const renewals = spec.files.map(async ({ path, file }) => {
    const entry = entryOfFile.get(file);
    const fresh = (entry && (await fileOfEntry(entry))) ?? file;
    if (fresh.lastModified !== file.lastModified || fresh.size !== file.size) changed.push(path);
    return { path, file: fresh };
  });
  return { spec: { kind: 'files', files: await Promise.all(renewals) }, changed };
}

/** Whether newer copies of it can be had. */
export function isDropped(file: File): boolean {
  return entryOfFile.has(file);
}

/** What is now in the folder of a dropped file, without subfolders. Empty if that cannot be read. */
export async function filesBeside(file: File): Promise<File[]> {
  const entry = entryOfFile.get(file);
  const folder = entry && (await new Promise<unknown>((resolve) => entry.getParent(resolve, () => resolve(null))));
  const children = folder ? await childrenOf(folder as FileSystemDirectoryEntry) : [];
  return (await Promise.all(children.filter(({ isFile }) => isFile).map(filesUnder))).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await fileOfEntry(entry as FileSystemFileEntry);
    return file ? [file] : [];
  }
  const children = await childrenOf(entry as FileSystemDirectoryEntry);
  const names = children.map(({ name }) => name);
  const wanted = children.filter((child) => child.isFile || !isClutter(child.name, names));
  return (await Promise.all(wanted.map(filesUnder))).flat();
}

/** Null when it has gone, as the game's temporary files do while it saves. */
async function fileOfEntry(entry: FileSystemFileEntry): Promise<File | null> {
  const file = await new Promise<File | null>((resolve) => entry.file(resolve, () => resolve(null)));
  if (file) entryOfFile.set(file, entry);
  return file;
}

/** A reader hands over about a hundred entries a call, and none at the end or when the folder is locked. */
async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (batch.length === 0) return children;
    for (const child of batch) children.push(child);
  }
}
