import type { FileTree, TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import { pagedTree } from '../files/paged-tree';
import { openDrawnDimension } from '../formats/registry';
import type { ReportProblem } from '../voxel/problem';
import type { DimensionReader } from '../world/format';
import type { DimensionSpec } from '../world/world';
import { PortSource } from './column-port';

export interface SaveSpec extends DimensionSpec {
  kind: 'save';
}

/** Says how to open the terrain that is shown, in a form that can be posted to a worker. */
export type SourceSpec =
  | SaveSpec
  | { kind: 'port'; port: MessagePort; beneath: SaveSpec | null }
  | { kind: 'stored'; port: MessagePort; save?: SaveSpec };

/** `cached` is put before dropped files, which never change and are slow to read. */
export async function openWorldFiles(
  files: TreeSpec,
  cached: (tree: FileTree) => FileTree = pagedTree,
): Promise<FileTree> {
  return files.kind === 'files' ? cached(await openTree(files)) : openTree(files);
}

/** Fails its reads once `closed`, which ends the jobs of a world that has been left. */
function closable(tree: FileTree, closed: AbortSignal): FileTree {
  return {
    list: () => tree.list(),
    stream: tree.stream?.bind(tree),
    async read(path, start, end) {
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

export async function openSource(
  spec: SourceSpec,
  report: ReportProblem,
  closed: AbortSignal,
): Promise<DimensionReader> {
  if (spec.kind === 'stored') {
    let files: Promise<DimensionReader> | undefined;
    return {
      columns: new (await import('../store/remote/served-terrain')).ServedColumns(spec.port, report),
      // A server's columns hold Java states alone, so the rest is asked of the save's files.
      async noteOn(x, y, z) {
        files ??= spec.save && openSource(spec.save, report, closed);
        return (await files)?.noteOn?.(x, y, z) ?? {};
      },
    };
  }
  if (spec.kind === 'port') {
    const beneath = spec.beneath && (await openSource(spec.beneath, report, closed));
    return { columns: new PortSource(spec.port, beneath?.columns ?? null, closed), coarse: beneath?.coarse };
  }
  return openSave(spec, await openWorldFiles(spec.files), report, closed);
}

export function openSave(
  spec: SaveSpec,
  tree: FileTree,
  report: ReportProblem,
  closed: AbortSignal,
): Promise<DimensionReader> {
  const { world, dimension, showUnfinished } = spec;
  return openDrawnDimension(closable(tree, closed), world, dimension, { showUnfinished, report, signal: closed });
}
