import { SaveSource } from '../anvil/save-source';
import type { Dimension } from '../anvil/world';
import type { FileTree, TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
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
export type SourceSpec = SaveSpec | { kind: 'port'; port: MessagePort; beneath: SaveSpec | null };

export async function openWorldFiles(files: WorldFiles): Promise<FileTree> {
  return files.kind === 'sample' ? (await import('../demo/sample-tree')).sampleTree() : openTree(files);
}

export async function openSource(spec: SourceSpec, report: ReportProblem): Promise<ColumnSource> {
  if (spec.kind === 'port') return new PortSource(spec.port, spec.beneath && (await openSource(spec.beneath, report)));
  const { files, dimension, numericNames, showUnfinished } = spec;
  return new SaveSource(await openWorldFiles(files), dimension, { numericNames, showUnfinished, report });
}
