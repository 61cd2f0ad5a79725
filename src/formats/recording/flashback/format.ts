import type { FileTree } from '../../../files/file-tree';
import { baseName } from '../../../files/paths';
import type { CameraPath } from '../../../world/camera-path';
import type { RecordingFormat, RecordingLocation } from '../../../world/recording';
import { folderFiles, openFiles } from '../archive/files';
import { readJson, readPacks, type Warn } from '../archive/json';
import type { Segments } from '../archive/segments';
import { Decoder } from '../packets/decoder';
import { loadVersion } from '../protocol/version';
import { type PacketContainer, Recording } from '../recording';
import { PacketRecordingReader } from '../recording-reader';
import { ActionFeed } from './actions';
import { parseEditorState } from './editor-state';
import { readMetadata } from './metadata';

const PART = /\.flashback$/;
/** Flashback records into such a folder, and zips it at the end. */
const UNFINISHED_FOLDER = /(^|\/)temp\/recording\//;

async function readCameraPaths(
  tree: FileTree,
  location: RecordingLocation,
  uuid: string | null,
  warn: Warn,
): Promise<CameraPath[]> {
  const file = (await tree.list()).find(({ path }) => baseName(path) === `${uuid}.json`);
  return file ? parseEditorState(await readJson(await folderFiles(tree, location.tree, ''), file.path, warn)) : [];
}

async function openContainer(tree: FileTree, location: RecordingLocation, warn: Warn): Promise<PacketContainer> {
  const files = await openFiles(tree, location, PART);
  const { uuid, protocol, parts, isUnfinished, details, markers } = await readMetadata(files, warn);
  if (protocol === null) throw new Error('its metadata.json names no version of the game');
  if (parts.length === 0) throw new Error('none of the .flashback files that its metadata.json lists is there');
  const decoder = new Decoder(await loadVersion(protocol), 'configuration');
  const packetFiles: Segments[] = [];
  const actions = new ActionFeed({ files, packetFiles, warn }, parts, decoder);
  return {
    details,
    decoder,
    markers,
    cameraPaths: await readCameraPaths(tree, location, uuid, warn),
    packs: await readPacks(files, 'resource_packs/', '', warn),
    packetFiles,
    isUnfinished: isUnfinished || files.isSalvaged || UNFINISHED_FOLDER.test(location.path),
    progress: () => actions.progress,
    feed: () => actions.feed(),
  };
}

/** The zips of the mod Flashback, which ServerReplay writes too. */
export const flashback: RecordingFormat = {
  readDetails: async (tree, location) => (await readMetadata(await openFiles(tree, location, PART), () => {})).details,
  open: async (tree, location, report) =>
    new PacketRecordingReader(await Recording.open(location, report, (warn) => openContainer(tree, location, warn))),
};
