import type { FileTree } from '../../files/file-tree';
import { decodeText } from '../../files/text';
import { crc32 } from '../../files/zip/crc32';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import { type Entries, openEntries, readSmallEntry } from './archive/entries';
import { RecordSplitter } from './archive/records';
import { SegmentCache } from './archive/segment-cache';
import type { Segments } from './archive/segments';
import { type CameraPath, parseCameraPaths } from './camera-path';
import { type Details, type Marker, parseDetails, parseMarkers } from './details';
import { firstPackets, firstPhase, guessProtocol } from './guess-protocol';
import type { History } from './history/history';
import { type RecordingLocation, STREAM_NAME } from './location';
import { Decoder } from './packets/decoder';
import { loadVersion, versionName } from './protocol/version';
import { takeTurns } from './take-turns';
import { timeText } from './time-text';

/** Beyond this a browser may end the whole page. */
const MAX_INDEX_BYTES = 2e9;

type Warn = (message: string, chunk?: [number, number]) => void;

async function readJson(entries: Entries, name: string, warn: Warn): Promise<unknown> {
  try {
    const bytes = await readSmallEntry(entries, name);
    return bytes && JSON.parse(decodeText(bytes));
  } catch (error) {
    warn(`Its ${name} was left out: ${error instanceof SyntaxError ? 'it is not valid JSON' : messageOf(error)}.`);
    return null;
  }
}

async function openStream(entries: Entries): Promise<Segments> {
  const segments = await entries.open(STREAM_NAME);
  if (!segments) throw new Error(`it has no ${STREAM_NAME}, which holds the packets`);
  return segments;
}

async function createDecoder(entries: Entries, details: Details, warn: Warn): Promise<Decoder> {
  const packets = await firstPackets(await openStream(entries), details.protocol === null ? undefined : 1);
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

/** The details alone, for a list of recordings. */
export async function readDetails(tree: FileTree, location: RecordingLocation): Promise<Details> {
  return parseDetails(await readJson(await openEntries(tree, location), 'metaData.json', () => {}));
}

/** An open recording. Any moment that `index` has passed can be looked up while it goes on. */
export class Recording {
  readonly history: History;
  readonly stream: SegmentCache;
  isIndexed = false;
  markers: Marker[] = [];
  cameraPaths: CameraPath[] = [];
  private isWhole = true;
  private waiting: (() => void)[] = [];

  private constructor(
    readonly details: Details,
    readonly decoder: Decoder,
    private readonly entries: Entries,
    private readonly segments: Segments,
    readonly warn: Warn,
  ) {
    this.history = decoder.context.history;
    this.stream = new SegmentCache(segments);
  }

  /** Rejects with a message for the user. */
  static async open(tree: FileTree, location: RecordingLocation, report: ReportProblem): Promise<Recording> {
    const warn: Warn = (message, chunk) =>
      report({ severity: 'warning', message, file: location.path, ...(chunk && { chunk }) });
    try {
      const entries = await openEntries(tree, location);
      const details = parseDetails(await readJson(entries, 'metaData.json', warn));
      const decoder = await createDecoder(entries, details, warn);
      const recording = new Recording(details, decoder, entries, await openStream(entries), warn);
      recording.markers = parseMarkers(await readJson(entries, 'markers.json', warn));
      recording.cameraPaths = parseCameraPaths(await readJson(entries, 'timelines.json', warn));
      return recording;
    } catch (error) {
      throw new Error(`${location.path} cannot be played: ${messageOf(error).replace(/\.$/, '')}.`);
    }
  }

  get durationMs(): number {
    return Math.max(this.history.time, this.isWhole ? this.details.durationMs : 0);
  }

  /** The last moment whose packets are all in the index. */
  get indexedMs(): number {
    return this.isIndexed ? this.durationMs : this.history.time - 1;
  }

  get progress(): number {
    return this.isIndexed ? 1 : this.segments.progress;
  }

  /** Resolves once `isReady` holds or there is no more to index. */
  async until(isReady: () => boolean): Promise<void> {
    while (!this.isIndexed && !isReady()) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  /** Reads the stream once, or until `isEnough`. Never rejects: it goes as far as it can, and warns. */
  async index(isEnough: () => boolean = () => false): Promise<void> {
    let damage: string | null = null;
    try {
      await this.readStream(isEnough);
    } catch (error) {
      damage = messageOf(error).replace(/\.$/, '');
    }
    this.isWhole = damage === null && !this.entries.isUnfinished;
    const end = `It plays up to its last whole packet, at ${timeText(this.history.time)}.`;
    if (damage) this.warn(`The recording cannot be read to its end: ${damage}. ${end}`);
    else if (!this.isWhole) this.warn(`The recording was not finished. ${end}`);
    for (const [name, { count, time, cause }] of this.decoder.failures) {
      const skipped = count === 1 ? `1 ${name} packet was` : `${count.toLocaleString('en')} ${name} packets were`;
      this.warn(`${skipped} skipped, the first at ${timeText(time)}, because ${cause}.`);
    }
    if (this.history.dimensions.size === 0) this.warn('The recording has no terrain that could be read.');
    this.isIndexed = true;
    this.wake();
  }

  private async readStream(isEnough: () => boolean): Promise<void> {
    const splitter = new RecordSplitter(this.decoder.packet);
    let crc = 0;
    for await (const piece of this.segments.pieces()) {
      splitter.push(piece);
      if (isEnough()) return;
      if (this.decoder.indexBytes > MAX_INDEX_BYTES) throw new Error('its index is past the limit of 2 GB');
      if (this.entries.crc !== null) crc = crc32(piece, crc);
      this.wake();
      await takeTurns();
    }
    if (splitter.isInsideRecord) throw new Error('it is cut short');
    if (crc !== (this.entries.crc ?? 0))
      this.warn('The recording does not match its checksum, so parts of it may be wrong.');
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
