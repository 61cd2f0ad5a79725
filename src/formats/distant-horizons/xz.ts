import xz from 'xz-decompress';
import { UnpackLimitError } from '../../files/unpack-limit';

const STREAM_HEADER_BYTES = 12;

/**
 * Unpacks an XZ stream of one block. Distant Horizons flushes its streams without finishing them, which a decoder takes
 * for a cut input. So a stream with no ending is whole when it gave all that its chunks state.
 */
export async function unpackXz(input: Uint8Array, limit: number): Promise<Uint8Array> {
  const { size, isFinished } = measure(input);
  if (size > limit) throw new UnpackLimitError(limit);
  const source = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(input);
      controller.close();
    },
  });
  const output = new Uint8Array(size);
  let filled = 0;
  // It is read to its end or its error, since only then does the library free its decoder for the next stream.
  const reader = new xz.XzReadableStream(source).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (filled + next.value.length > size) {
        await reader.cancel();
        break;
      }
      output.set(next.value, filled);
      filled += next.value.length;
    }
  } catch {
    if (isFinished || filled < size) throw new Error('its XZ data is damaged');
  }
  return output.subarray(0, filled);
}

/** Adds up the unpacked sizes in the headers of the LZMA2 chunks. */
function measure(input: Uint8Array): { size: number; isFinished: boolean } {
  const sizeAt = (at: number): number => ((input[at] << 8) | input[at + 1]) + 1;
  let size = 0;
  let at = STREAM_HEADER_BYTES + (input[STREAM_HEADER_BYTES] + 1) * 4;
  while (at < input.length && input[at] !== 0) {
    const control = input[at];
    const isPacked = control >= 0x80;
    size += sizeAt(at + 1) + (isPacked ? (control & 0x1f) << 16 : 0);
    at += isPacked ? (control >= 0xc0 ? 6 : 5) + sizeAt(at + 3) : 3 + sizeAt(at + 1);
  }
  if (!(at <= input.length)) throw new Error('its XZ data ends too soon');
  return { size, isFinished: at < input.length };
}
