import { nextTask } from '../tasks/next-task';
import { crc32 } from './zip/crc32';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10);
const RGB = 2;
const RGBA = 6;
const FILTER_LEFT = 1;
/** The browser deflates on the calling thread, so it gets about this much at a time. */
const BATCH_BYTES = 256 << 10;

function chunk(type: string, data: Uint8Array): Blob {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, crc32(bytes.subarray(4, -4)));
  return new Blob([bytes]);
}

/**
 * Writes a PNG from rows as they come, so that the whole picture is never in memory. A canvas cannot: Safari's
 * holds at most 16 million pixels on a phone, and the PNG libraries take the picture in one piece.
 */
export class PngWriter {
  private readonly parts: BlobPart[];
  private readonly input: WritableStreamDefaultWriter<BufferSource>;
  private readonly collected: Promise<void>;

  constructor(
    private readonly width: number,
    height: number,
    private readonly hasAlpha = false,
  ) {
    const header = new DataView(new ArrayBuffer(13));
    header.setUint32(0, width);
    header.setUint32(4, height);
    header.setUint8(8, 8);
    header.setUint8(9, hasAlpha ? RGBA : RGB);
    this.parts = [SIGNATURE, chunk('IHDR', new Uint8Array(header.buffer))];
    const { readable, writable } = new CompressionStream('deflate');
    this.input = writable.getWriter();
    this.collected = readable.pipeTo(
      new WritableStream({ write: (data) => void this.parts.push(chunk('IDAT', data)) }),
    );
  }

  /** Takes whole rows from the top, four bytes a pixel. Without `hasAlpha`, the fourth is left out. */
  async write(rgba: Uint8Array): Promise<void> {
    const rowBytes = this.width * 4;
    const step = Math.ceil(BATCH_BYTES / rowBytes) * rowBytes;
    for (let start = 0; start < rgba.length; start += step) {
      await this.input.write(this.filtered(rgba.subarray(start, start + step)));
      await nextTask();
    }
  }

  async end(): Promise<Blob> {
    await this.input.close();
    await this.collected;
    return new Blob([...this.parts, chunk('IEND', new Uint8Array())], { type: 'image/png' });
  }

  private filtered(rgba: Uint8Array): Uint8Array<ArrayBuffer> {
    const { width } = this;
    const channels = this.hasAlpha ? 4 : 3;
    const out = new Uint8Array((rgba.length / 4 / width) * (width * channels + 1));
    for (let from = 0, to = 0; from < rgba.length; ) {
      out[to++] = FILTER_LEFT;
      for (let x = 0; x < width; x++, from += 4) {
        for (let at = from; at < from + channels; at++) out[to++] = x === 0 ? rgba[at] : rgba[at] - rgba[at - 4];
      }
    }
    return out;
  }
}
