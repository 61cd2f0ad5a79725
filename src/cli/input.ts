import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { DiskSpec, FileTree, TreeSpec } from '../files/file-tree';
import { completeWorld, findWorlds, openDimension } from '../formats/registry';
import { WorldReader } from '../inspect/scan/world-reader';
import { dimensionOfNumber } from '../voxel/game';
import { messageOf, type Problem, problemKey, type ReportProblem } from '../voxel/problem';
import type { Dimension, World } from '../world/world';
import { UsageError } from './command';
import { openNodeTree } from './disk-tree';

/** The PATH of a command line. */
export interface Input {
  spec: DiskSpec;
  name: string;
}

export interface OpenWorld {
  world: World;
  tree: FileTree;
  /** How a worker thread opens `tree`. */
  spec: TreeSpec;
  /** Grows as `report` is called, with each problem once. */
  problems: Problem[];
  report: ReportProblem;
  reader: WorldReader;
}

export async function inputAt(path: string): Promise<Input> {
  if (path === '') throw new UsageError('PATH is empty.');
  const info = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw new Error(
      error.code === 'ENOENT' ? `${path} does not exist.` : `${path} cannot be read: ${messageOf(error)}`,
    );
  });
  if (!info.isFile() && !info.isDirectory()) throw new Error(`${path} is neither a file nor a folder.`);
  return { spec: { kind: 'disk', path: resolve(path), followLinks: true }, name: basename(resolve(path)) };
}

/** The world in an input. Of several it takes the first, and says so. */
export async function openWorld({ spec, name }: Input): Promise<OpenWorld> {
  const findings = await findWorlds(spec, name, openNodeTree);
  const [first, ...others] = findings.found;
  if (!first) throw new Error(findings.problems.map(({ message }) => message).join(' '));
  const problems: Problem[] = [];
  const seen = new Set<string>();
  const report: ReportProblem = (problem) => {
    if (!seen.has(problemKey(problem))) problems.push(problem);
    seen.add(problemKey(problem));
  };
  (others.length > 0 ? first.problems : findings.problems).forEach(report);
  if (others.length > 0) {
    const rest = others.map(({ location }) => location).join(', ');
    report({ severity: 'notice', message: `This is ${first.location || name}. ${name} also holds ${rest}.` });
  }
  const tree = await openNodeTree(first.tree);
  const world = await completeWorld(tree, first.world);
  const reader = new WorldReader(world, (dimension, options) => openDimension(tree, world, dimension, options), report);
  return { world, tree, spec: first.tree, problems, report, reader };
}

/** Takes the ways people say it: `minecraft:the_nether`, `the_nether`, `nether`, `DIM-1` and `-1`. */
export function chooseDimensionId(ids: string[], wanted: string): string | undefined {
  const text = wanted.toLowerCase();
  const number = /^(?:dim)?(-?\d+)$/.exec(text);
  const exact = number ? [dimensionOfNumber(Number(number[1]))] : [text, `minecraft:${text}`, `minecraft:the_${text}`];
  const byPath = ids.filter((id) => id.endsWith(`:${text}`));
  return ids.find((id) => exact.includes(id)) ?? (byPath.length === 1 ? byPath[0] : undefined);
}

export function chooseDimension({ name, dimensions }: World, wanted: string | undefined): Dimension {
  if (wanted === undefined) return dimensions[0];
  const chosen = chooseDimensionId(
    dimensions.map(({ id }) => id),
    wanted,
  );
  const dimension = dimensions.find(({ id }) => id === chosen);
  if (dimension) return dimension;
  throw new Error(`${name} has no terrain in ${wanted}. It has ${dimensions.map(({ id }) => id).join(', ')}.`);
}

/** For a command that got no chunk, and met damage on the way. */
export function nothingRead({ world }: OpenWorld): Error {
  return new Error(`No chunk of ${world.name} could be read.`);
}
