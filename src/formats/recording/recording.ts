import { messageOf, type ReportProblem } from '../../voxel/problem';
import type { CameraPath } from '../../world/camera-path';
import type { Marker, RecordedPack, RecordingDetails, RecordingLocation } from '../../world/recording';
import { timeText } from '../../world/time-text';
import type { Warn } from './archive/json';
import { SegmentCache } from './archive/segment-cache';
import type { Segments } from './archive/segments';
import type { History } from './history/history';
import type { Decoder } from './packets/decoder';
import { takeTurns } from './take-turns';

/** Beyond this a browser may end the whole page. */
const MAX_INDEX_BYTES = 2e9;

/** A file format that holds the game's packets: `.mcpr` or Flashback's. */
export interface PacketContainer {
  readonly details: RecordingDetails;
  readonly markers: Marker[];
  readonly cameraPaths: CameraPath[];
  readonly packs: RecordedPack[];
  readonly decoder: Decoder;
  /** The files that packets lie in, in the order of their offsets (see `FILE_SPAN`). It may grow while it is fed. */
  readonly packetFiles: readonly Segments[];
  readonly isUnfinished: boolean;
  /** How far `feed` has come, from 0 to 1. */
  progress(): number;
  /** Gives the decoder every packet, and yields after each small batch. Throws at damage that ends the recording. */
  feed(): AsyncGenerator<void>;
}

export function causeOf(error: unknown): string {
  return messageOf(error).replace(/\.$/, '');
}

/** An open recording and its index. Any moment that `index` has passed can be looked up while it goes on. */
export class Recording {
  readonly decoder: Decoder;
  readonly history: History;
  readonly stream: SegmentCache;
  isIndexed = false;
  private isWhole = true;
  private waiting: (() => void)[] = [];

  private constructor(
    readonly container: PacketContainer,
    readonly warn: Warn,
  ) {
    this.decoder = container.decoder;
    this.history = this.decoder.context.history;
    this.stream = new SegmentCache(container.packetFiles);
  }

  /** Names the file in every warning, and in the error if it cannot be opened. */
  static async open(
    { path }: RecordingLocation,
    report: ReportProblem,
    openContainer: (warn: Warn) => Promise<PacketContainer>,
  ): Promise<Recording> {
    const warn: Warn = (message, chunk) =>
      report({ severity: 'warning', message, file: path, ...(chunk && { chunk }) });
    try {
      return new Recording(await openContainer(warn), warn);
    } catch (error) {
      throw new Error(`${path} cannot be played: ${causeOf(error)}.`);
    }
  }

  get durationMs(): number {
    return Math.max(this.history.time, this.isWhole ? this.container.details.durationMs : 0);
  }

  /** The last moment whose packets are all in the index. */
  get indexedMs(): number {
    return this.isIndexed ? this.durationMs : this.history.time - 1;
  }

  /** It is 1 only when the index is whole. */
  get progress(): number {
    return this.isIndexed ? 1 : Math.min(0.999, this.container.progress());
  }

  /** Resolves once `isReady` holds or there is no more to index. */
  async until(isReady: () => boolean): Promise<void> {
    while (!this.isIndexed && !isReady()) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  async index(untilMs = Number.POSITIVE_INFINITY): Promise<void> {
    const { container, decoder, history, warn } = this;
    const damage = await this.feed(untilMs).catch(causeOf);
    this.isWhole = !damage && !container.isUnfinished;
    const end = `It plays up to its last whole packet, at ${timeText(history.time)}.`;
    if (damage) warn(`The recording cannot be read to its end: ${damage}. ${end}`);
    else if (!this.isWhole) warn(`The recording was not finished. ${end}`);
    for (const [name, { count, time, cause }] of decoder.failures) {
      const skipped = count === 1 ? `1 ${name} packet was` : `${count.toLocaleString('en')} ${name} packets were`;
      warn(`${skipped} skipped, the first at ${timeText(time)}, because ${cause}.`);
    }
    if (decoder.context.names.hasLostVanillaBlocks)
      warn("Its mods' blocks are numbered before some of the game's own, so those are drawn as unknown blocks too.");
    if (history.dimensions.size === 0) warn('The recording has no terrain that could be read.');
    this.isIndexed = true;
    this.wake();
  }

  private async feed(untilMs: number): Promise<void> {
    const { container, decoder, history } = this;
    for await (const _ of container.feed()) {
      if (history.time > untilMs && history.dimensions.size > 0) return;
      if (decoder.indexBytes > MAX_INDEX_BYTES) throw new Error('its index is past the limit of 2 GB');
      this.wake();
      await takeTurns();
    }
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
