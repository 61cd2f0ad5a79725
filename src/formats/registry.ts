import type { FileEntry, FileTree, OpenTree, TreeSpec } from '../files/file-tree';
import { openTree } from '../files/open-tree';
import type { ColumnSource } from '../voxel/column';
import { overBackdrop } from '../world/backdrop';
import { findRecordingsOf, recordingFileRule } from '../world/find-recordings';
import { type Findings, findWorldsOf } from '../world/find-worlds';
import {
  type DimensionReader,
  dimensionOf,
  type FormatEntry,
  type OpenOptions,
  type WorldFormat,
} from '../world/format';
import type { RecordingFormat, RecordingFormatEntry, RecordingLocation } from '../world/recording';
import { type Dimension, NO_FILES, type World } from '../world/world';

import { sampleWorld } from './sample/sample-world';

export { sampleWorld };

/** By the id in `World.format`. They are asked in this order, and each loads on first use. */
export const FORMATS: Record<string, FormatEntry> = {
  anvil: {
    paths: /\.(mca|mcr|linear)$|(^|\/)level[^/]*\.dat(_old)?$/i,
    load: async () => (await import('./anvil/format')).anvil,
  },
  bedrock: {
    paths: /(^|\/)(db\/(CURRENT|MANIFEST-\d+|\d+\.(ldb|sst|log))|levelname\.txt)$/,
    archives: /\.(mcworld|mctemplate)$/i,
    load: async () => (await import('./bedrock/format')).bedrock,
  },
  'distant-horizons': {
    paths: /\.sqlite$/i,
    startsLike: (head) => String.fromCharCode(...head.subarray(0, 6)) === 'SQLite',
    load: async () => (await import('./distant-horizons/format')).distantHorizons,
  },
  schematic: {
    paths: /\.(schem|schematic|litematic|mcstructure|nbt)$/i,
    // Gzip, or NBT as it is.
    startsLike: ([first, second]) => (first === 0x1f && second === 0x8b) || (first === 10 && second === 0),
    load: async () => (await import('./schematic/format')).schematics,
  },
  sample: {
    async load() {
      const [{ sampleFormat }, anvil] = await Promise.all([import('./sample/sample-format'), loadFormat('anvil')]);
      return sampleFormat(anvil);
    },
  },
};

export function loadFormat(id: string): Promise<WorldFormat> {
  return FORMATS[id].load();
}

/** Every world in a drop, a zip or a URL. Never rejects. `name` is what to call the input when its paths do not say. */
export function findWorlds(spec: TreeSpec, name: string, open: OpenTree = openTree): Promise<Findings> {
  return findWorldsOf(Object.values(FORMATS), spec, name, open);
}

/** Lists what a provisional world lacks, which may take seconds. */
export async function completeWorld(tree: FileTree, world: World): Promise<World> {
  const exact = world.isProvisional && (await (await loadFormat(world.format)).complete?.(tree, world));
  return exact ? { ...exact, backdrop: world.backdrop, isProvisional: false } : world;
}

/** The world's own chunks and records, for questions about it. */
export async function openDimension(
  tree: FileTree,
  world: World,
  dimension: Dimension,
  options: OpenOptions,
): Promise<DimensionReader> {
  return (await loadFormat(world.format)).open(tree, world, dimension, options);
}

/** The dimension as it is drawn: over the world's backdrop, if it has one. */
export async function openDrawnDimension(
  tree: FileTree,
  world: World,
  dimension: Dimension,
  options: OpenOptions,
): Promise<DimensionReader> {
  const front = await openDimension(tree, world, dimension, options);
  const behind = dimensionOf(world.backdrop, dimension.id);
  if (!world.backdrop || !behind) return front;
  const back = await openDimension(tree, world.backdrop, behind, options);
  return overBackdrop(front, dimension.regions, back, world.backdrop.decodingKey ?? '');
}

/** By the id in `RecordingLocation.format`. */
const RECORDING_FORMATS: Record<string, RecordingFormatEntry> = {
  mcpr: {
    // A browser adds `.zip` to some downloads.
    archives: /\.mcpr(\.(zip|tmp|del))?$/i,
    mainFiles: /\.tmcpr$/i,
    otherFiles: /^((metaData|markers|timelines)\.json|resourcepack\/(index\.json|\w+\.zip))$/,
    nameSuffix: /(\.mcpr)?\/(changed\/)?recording\.tmcpr$|\.mcpr$/i,
    load: async () => (await import('./recording/mcpr/format')).mcpr,
  },
  flashback: {
    mainFiles: /\.flashback$/,
    otherFiles: /^(metadata\.json(\.old)?|arcade_replay_meta\.json|level_chunk_cache(s\/\d*)?|resource_packs\/[\w.]+)$/,
    companions: /(^|(^|\/)editor_states\/)[0-9a-f-]{36}\.json$/,
    nameSuffix: /\/?[^/]*\.flashback$|\.zip$/i,
    load: async () => (await import('./recording/flashback/format')).flashback,
  },
};

export function loadRecordingFormat(id: string): Promise<RecordingFormat> {
  return RECORDING_FORMATS[id].load();
}

/** Every recording in a drop, a zip or a URL, the newest first. Never rejects. */
export function findRecordings(spec: TreeSpec, open: OpenTree = openTree): Promise<RecordingLocation[]> {
  return findRecordingsOf(RECORDING_FORMATS, spec, open);
}

/** Tells which of these files belong to a recording, going by their names alone. */
export function isOfRecordingAmong(files: readonly FileEntry[]): (path: string) => boolean {
  return recordingFileRule(RECORDING_FORMATS, files);
}

/** The sample's story, played out on the sample world and written as an `.mcpr`. */
export async function sampleRecording(): Promise<TreeSpec> {
  const [{ recordSample }, { Recorder }] = await Promise.all([
    import('./sample/recording/sample-recording'),
    import('./recording/writing/recorder'),
  ]);
  return recordSample(await Recorder.start(), await sampleColumns());
}

export async function sampleColumns(): Promise<ColumnSource> {
  const options: OpenOptions = {
    showUnfinished: true,
    report({ message }) {
      throw new Error(message);
    },
  };
  return (await openDimension(await openTree(NO_FILES), sampleWorld, sampleWorld.dimensions[0], options)).columns;
}
