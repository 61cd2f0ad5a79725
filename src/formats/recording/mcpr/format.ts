import type { FileTree } from '../../../files/file-tree';
import { baseName, folderOf } from '../../../files/paths';
import type { RecordingFormat, RecordingLocation } from '../../../world/recording';
import { checkedPieces, openFiles } from '../archive/files';
import { readJson, readPacks, type Warn } from '../archive/json';
import type { Segments } from '../archive/segments';
import { Decoder } from '../packets/decoder';
import { loadVersion, versionName } from '../protocol/version';
import { type PacketContainer, Recording } from '../recording';
import { PacketRecordingReader } from '../recording-reader';
import { firstPackets, firstPhase, guessProtocol } from './guess-protocol';
import { type McprDetails, parseDetails, parseMarkers } from './metadata';
import { RecordSplitter } from './records';
import { parseCameraPaths } from './timelines';

const STREAM = /(^|\/)recording\.tmcpr$/;
/** ReplayMod and ServerReplay record into such a folder, and zip it at the end. */
const UNFINISHED_FOLDER = /\.(tmp|del)\/changed\/$|^changed\/$/;

function streamNameOf({ isUnpacked, path }: RecordingLocation): string {
  return isUnpacked ? baseName(path) : 'recording.tmcpr';
}

async function createDecoder(stream: Segments, details: McprDetails, warn: Warn): Promise<Decoder> {
  const packets = await firstPackets(stream, details.protocol === null ? undefined : 1);
  const protocol = details.protocol ?? (await guessProtocol(packets));
  if (protocol === null) throw new Error('its metaData.json is missing or names no version, and its packets fit none');
  if (details.protocol === null) {
    warn(
      `Its metaData.json is missing or names no version. It is read as ${versionName(protocol)}, which fits its packets; some blocks and mobs may be wrong.`,
    );
  }
  const version = await loadVersion(protocol);
  if (packets.length === 0) throw new Error('it holds no whole packet');
  return new Decoder(version, firstPhase(details.formatVersion, packets[0]));
}

async function openContainer(tree: FileTree, location: RecordingLocation, warn: Warn): Promise<PacketContainer> {
  const files = await openFiles(tree, location, STREAM);
  const streamName = streamNameOf(location);
  const details = parseDetails(await readJson(files, 'metaData.json', warn));
  const [preview, stream] = [await files.open(streamName), await files.open(streamName)];
  if (!preview || !stream) throw new Error(`it has no ${streamName}, which holds the packets`);
  const decoder = await createDecoder(preview, details, warn);
  const onMismatch = (): void => warn('The recording does not match its checksum, so parts of it may be wrong.');
  return {
    details,
    decoder,
    markers: parseMarkers(await readJson(files, 'markers.json', warn)),
    cameraPaths: parseCameraPaths(await readJson(files, 'timelines.json', warn)),
    packs: await readPacks(files, 'resourcepack/', '.zip', warn),
    packetFiles: [stream],
    isUnfinished: files.isSalvaged || (location.isUnpacked && UNFINISHED_FOLDER.test(folderOf(location.path))),
    progress: () => stream.progress,
    async *feed() {
      const splitter = new RecordSplitter(decoder.packet);
      for await (const piece of checkedPieces(stream, files.crcOf(streamName), onMismatch)) {
        splitter.push(piece);
        yield;
      }
      if (splitter.isInsideRecord) throw new Error('it is cut short');
    },
  };
}

/** ReplayMod's `.mcpr`, which ServerReplay and some proxies write too. */
export const mcpr: RecordingFormat = {
  readDetails: async (tree, location) =>
    parseDetails(await readJson(await openFiles(tree, location, STREAM), 'metaData.json', () => {})),
  open: async (tree, location, report) =>
    new PacketRecordingReader(await Recording.open(location, report, (warn) => openContainer(tree, location, warn))),
  async copyWithPath(tree, location, path) {
    const layout = { streamName: streamNameOf(location), isUnpacked: location.isUnpacked };
    return (await import('./copy')).copyWithPath(await openFiles(tree, location, STREAM), layout, path);
  },
};
