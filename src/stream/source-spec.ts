import type { FileTree, TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { pagedTree } from '../files/paged-tree';
import { SaveSource } from '../formats/anvil/save-source';
import type { Dimension } from '../formats/anvil/world';
import { nextTask } from '../tasks/next-task';
import type { ColumnSource } from '../voxel/column';
import type { ReportProblem } from '../voxel/problem';
import { PortSource } from './column-port';

/** Where a world's files are. The sample's are made on demand. */
export type WorldFiles = TreeSpec | { kind: 'sample' };

export interface SaveSpec {
  kind: 'save';
  files: WorldFiles;
  dimension: Dimension;
  numericNames: Record<number, string>;
  showUnfinished: boolean;
}

/** Says how to open a `ColumnSource`, in a form that can be posted to a worker. */
export type SourceSpec =
  SaveSpec | { kind: 'port'; port: MessagePort; beneath: SaveSpec | null } | { kind: 'stored'; port: MessagePort };

/** `cached` is put before dropped files, which never change and are slow to read. */
export async function openWorldFiles(
  files: WorldFiles,
  cached: (tree: FileTree) => FileTree = pagedTree,
): Promise<FileTree> {
  if (files.kind === 'sample') return (await import('../formats/sample/sample-tree')).sampleTree();
  return files.kind === 'files' ? cached(await openTree(files)) : openTree(files);
}

/** Fails its reads once `closed`, which ends the jobs of a world that has been left. */
function closable(tree: FileTree, closed: AbortSignal, neverWaits: boolean): FileTree {
  return {
    list: () => tree.list(),
    async read(path, start, end) {
      // Otherwise the worker would take no message, not even that one, until a whole region was done.
      if (neverWaits) await nextTask();
      closed.throwIfAborted();
      return tree.read(path, start, end);
    },
    async *lend(path, ranges) {
      for await (const bytes of tree.lend?.(path, ranges) ?? []) {
        closed.throwIfAborted();
        yield bytes;
      }
    },
  };
}

export async function openSource(spec: SourceSpec, report: ReportProblem, closed: AbortSignal): Promise<ColumnSource> {
  if (spec.kind === 'stored')
    return new (await import('../store/format/stored-columns')).StoredColumns(spec.port, report);
  if (spec.kind === 'port') {
    return new PortSource(spec.port, spec.beneath && (await openSource(spec.beneath, report, closed)), closed);
  }
  return saveSourceOf(spec, await openWorldFiles(spec.files), report, closed);
}

export function saveSourceOf(spec: SaveSpec, tree: FileTree, report: ReportProblem, closed: AbortSignal): SaveSource {
  const { files, dimension, numericNames, showUnfinished } = spec;
  return new SaveSource(closable(tree, closed, files.kind === 'sample'), dimension, {
    numericNames,
    showUnfinished,
    report,
  });
}
