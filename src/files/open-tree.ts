import { BlobTree } from './blob-tree';
import { type DiskSpec, type FileTree, streamFile, type TreeSpec } from './file-tree';
import { isWithin } from './paths';
import { openUrl } from './url-tree';

/** Only Node can pass `openDisk`. */
export async function openTree(spec: TreeSpec, openDisk?: (spec: DiskSpec) => FileTree): Promise<FileTree> {
  switch (spec.kind) {
    case 'files':
      return new BlobTree(spec.files);
    case 'url':
      return openUrl(spec.url);
    case 'zip':
      return openZip(await openTree(spec.parent, openDisk), spec.path);
    case 'part':
      return viewOf(await openTree(spec.parent, openDisk), spec.within);
    case 'disk':
      if (!openDisk) throw new Error('a page cannot open a path on disk');
      return openDisk(spec);
  }
}

/** A zip, jar or recording inside any tree, another zip included. */
export async function openZip(parent: FileTree, path: string): Promise<FileTree> {
  const { ZipTree } = await import('./zip/zip-tree');
  return ZipTree.open(parent, path);
}

/** Cuts a tree down to some files and folders, so that workers are sent no more than they need. */
export function partOf(spec: TreeSpec, within: string[]): TreeSpec {
  if (within.includes('')) return spec;
  if (spec.kind === 'files') return { kind: 'files', files: spec.files.filter(({ path }) => isWithin(path, within)) };
  return { kind: 'part', parent: spec, within };
}

function viewOf(tree: FileTree, within: string[]): FileTree {
  return {
    list: async () => (await tree.list()).filter(({ path }) => isWithin(path, within)),
    read: (path, start, end) => tree.read(path, start, end),
    stream: (path) => streamFile(tree, path),
    lend: tree.lend?.bind(tree),
  };
}
