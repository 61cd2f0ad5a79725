import { realpath, stat } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import { openPacks, type PackSource } from '../blocks/packs/pack';
import type { LookSpec } from '../blocks/packs/pack-look';
import type { TreeSpec } from '../files/file-tree';
import { serveColumns } from '../stream/column-port';
import type { SourceSpec } from '../stream/source-spec';
import { messageOf, type Problem, problemKey, type ReportProblem } from '../voxel/problem';
import type { Bounds } from '../world/world';
import { UsageError } from './command';
import { openNodeTree } from './disk-tree';
import { chooseDimension, chooseDimensionId, type Input, inputAt, openWorld } from './input';
import { openRecording } from './recording';

/** The terrain that `export` makes a model of. */
interface ModelInput {
  name: string;
  /** A schematic's. */
  bounds?: Bounds;
  source(): SourceSpec;
  look: Omit<LookSpec, 'packs'>;
  problems: Problem[];
  report: ReportProblem;
}

/** One dimension of a world, or a moment of a recording: its end unless `atMs` is given. */
export async function openModelInput(input: Input, dimensionId?: string, atMs?: number): Promise<ModelInput> {
  const recording = await openRecording(input, atMs !== undefined);
  if (!recording) {
    if (atMs !== undefined) throw new UsageError(`--at is for recordings, and ${input.name} is a world.`);
    const { world, spec: files, problems, report } = await openWorld(input);
    const dimension = chooseDimension(world, dimensionId);
    const source = (): SourceSpec => ({ kind: 'save', files, world, dimension, showUnfinished: false });
    const look = { mappings: [], world: { tree: files, root: world.root } };
    return { name: world.name, bounds: dimension.bounds, source, look, problems, report };
  }
  const { location, reader, problems } = recording;
  await reader.index(atMs ?? Infinity);
  const { dimension } = await reader.moment(atMs ?? Infinity, false);
  if (!dimension) throw new Error(`${location.name} has no terrain at that moment.`);
  if (dimensionId !== undefined && !chooseDimensionId([dimension], dimensionId)) {
    throw new Error(`At that moment ${location.name} is in ${dimension}, not in ${dimensionId}.`);
  }
  return {
    name: location.name,
    source() {
      const { port1, port2 } = new MessageChannel();
      serveColumns(reader.columns, port1);
      return { kind: 'port', port: port2, beneath: null };
    },
    look: { mappings: [], world: null, recordedPacks: (await reader.overview()).packs },
    problems,
    report(problem) {
      if (!problems.some((known) => problemKey(known) === problemKey(problem))) problems.push(problem);
    },
  };
}

/** Strongest first: each goes over those before it, and the game's jar under all. Rejects if one is no pack. */
export async function packsAt(paths: readonly string[]): Promise<PackSource[]> {
  const packs: PackSource[] = [];
  const games: PackSource[] = [];
  for (const path of paths) {
    const { spec, name } = await inputAt(path);
    const tree: TreeSpec = (await stat(path)).isFile() ? { kind: 'zip', parent: spec, path: name } : spec;
    const [pack] = await openPacks([{ name, tree }], openNodeTree, ({ message }) => {
      throw new Error(`${path} cannot be used as a pack: ${message}`);
    });
    if (!pack || (pack.kind === 'resources' && !pack.folder.hasAny('assets/'))) {
      throw new Error(`${path} holds no textures or models.`);
    }
    (pack.kind === 'game' ? games : packs).unshift({ name, tree });
  }
  return [...packs, ...games];
}

/** Asked before the work, which may be long. */
export async function checkOutPath(out: string, { spec }: Input): Promise<void> {
  const folder = await realpath(dirname(out)).catch((error) => {
    throw new Error(`${out} cannot be written: ${messageOf(error)}`);
  });
  if ((folder + sep).startsWith((await realpath(spec.path)) + sep)) {
    throw new UsageError(`${out} is inside the save, which is never written to. Choose another folder.`);
  }
}
