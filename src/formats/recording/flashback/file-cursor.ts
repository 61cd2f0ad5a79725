import { checkedPieces, type RecordingFiles } from '../archive/files';
import type { Warn } from '../archive/json';
import { FILE_SPAN } from '../archive/segment-cache';
import type { Segments } from '../archive/segments';
import { PacketReader } from '../protocol/reader';

/** Reads a file from start to end through a sliding buffer. `fill` must bring in the bytes before they are read. */
export class FileCursor {
  readonly reader = new PacketReader(0);
  private buffer = new Uint8Array(0);
  /** Why the file ended early. It is thrown once the bytes before it are used up. */
  private damage: unknown = null;

  private constructor(
    readonly file: Segments,
    private readonly pieces: AsyncIterator<Uint8Array>,
    /** The recording's offset of `reader.bytes[0]`. */
    public base: number,
  ) {}

  /** Adds the file to `packetFiles`, so that its packets can be read again by their offsets. */
  static async open(
    { files, packetFiles, warn }: CursorSources,
    name: string,
    maxCheckpoints: number,
  ): Promise<FileCursor> {
    const file = await files.open(name, maxCheckpoints);
    if (!file) throw new Error('it is missing');
    const onMismatch = (): void => warn(`Its ${name} does not match its checksum, so parts of it may be wrong.`);
    const pieces = checkedPieces(file, files.crcOf(name), onMismatch);
    return new FileCursor(file, pieces, (packetFiles.push(file) - 1) * FILE_SPAN);
  }

  get offset(): number {
    return this.base + this.reader.pos;
  }

  /** Makes `count` bytes ready, or all that the file has left. It may move the bytes that were ready before. */
  async fill(count: number): Promise<void> {
    const { reader } = this;
    while (reader.remaining < count) {
      const { value: piece } = await this.pieces.next().catch((error) => {
        this.damage = error;
        return { value: undefined };
      });
      if (!piece && this.damage && reader.remaining === 0) throw this.damage;
      if (!piece) return;
      const rest = reader.bytes.subarray(reader.pos, reader.end);
      const size = rest.length + piece.length;
      const mustGrow = size > this.buffer.length;
      if (mustGrow) this.buffer = new Uint8Array(2 * size);
      if (mustGrow || reader.pos > 0) this.buffer.set(rest);
      this.buffer.set(piece, rest.length);
      this.base += reader.pos;
      reader.open(this.buffer, 0, size);
    }
  }

  /** As `fill`, but throws if the file ends first. */
  async require(count: number): Promise<void> {
    await this.fill(count);
    if (this.reader.remaining < count) throw this.damage ?? new Error('it is cut short');
  }
}

export interface CursorSources {
  files: RecordingFiles;
  packetFiles: Segments[];
  warn: Warn;
}
