import { SaveSource } from '../anvil/save-source';
import type { Dimension } from '../anvil/world';
import type { FileTree, TreeSpec } from '../files/file-tree';
import { nextTask } from '../files/next-task';
import { openTree } from '../files/open-tree';
import { type Paging, pagedTree } from '../files/paged-tree';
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

export async function openWorldFiles(files: WorldFiles, paging?: Paging): Promise<FileTree> {
  if (files.kind === 'sample') return (await import('../demo/sample-tree')).sampleTree();
  return files.kind === 'files' ? pagedTree(await openTree(files), paging) : openTree(files);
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
  };
}

export async function openSource(spec: SourceSpec, report: ReportProblem, closed: AbortSignal): Promise<ColumnSource> {
  if (spec.kind === 'stored') return new (await import('./stored/stored-columns')).StoredColumns(spec.port, report);
  if (spec.kind === 'port') {
    return new PortSource(spec.port, spec.beneath && (await openSource(spec.beneath, report, closed)), closed);
  }
  const { files, dimension, numericNames, showUnfinished } = spec;
  const tree = closable(await openWorldFiles(files), closed, files.kind === 'sample');
  return new SaveSource(tree, dimension, { numericNames, showUnfinished, report });
}
