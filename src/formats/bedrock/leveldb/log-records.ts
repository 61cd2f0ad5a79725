import { viewOf } from '../../../files/data-view';
import { type FileTree, readRanges } from '../../../files/file-tree';
import { maskedCrc } from './encoding';

const BLOCK_BYTES = 32768;
const READ_BYTES = 32 * BLOCK_BYTES;
const HEADER_BYTES = 7;
const [WHOLE, FIRST, LAST] = [1, 2, 4];

/**
 * The records of a write log or a manifest. One that the file's end cuts off is dropped quietly, as after a crash.
 * A damaged one is dropped too, and `onDamage` is told where it is.
 */
export async function* logRecords(
  tree: FileTree,
  { path, size }: { path: string; size: number },
  onDamage: (offset: number) => void,
): AsyncIterable<Uint8Array> {
  const reads = Array.from(
    { length: Math.ceil(size / READ_BYTES) },
    (_, i) => [i * READ_BYTES, (i + 1) * READ_BYTES] as const,
  );
  let parts: Uint8Array[] | null = null;
  let offset = 0;
  for await (const bytes of readRanges(tree, path, reads)) {
    for (let start = 0; start < bytes.length; start += BLOCK_BYTES, offset += BLOCK_BYTES) {
      for (const { at, type, data } of fragmentsOf(bytes.subarray(start, start + BLOCK_BYTES))) {
        if (type === WHOLE || type === FIRST) parts = [];
        if (!data) {
          onDamage(offset + at);
          parts = null;
        } else parts?.push(new Uint8Array(data));
        if (!parts || (type !== WHOLE && type !== LAST)) continue;
        yield joined(parts);
        parts = null;
      }
    }
  }
}

/** `data` is null where one is damaged. */
function* fragmentsOf(block: Uint8Array): Iterable<{ at: number; type: number; data: Uint8Array | null }> {
  const view = viewOf(block);
  for (let at = 0; at + HEADER_BYTES <= block.length; ) {
    const end = at + HEADER_BYTES + view.getUint16(at + 4, true);
    const type = block[at + 6];
    // The game grows a log in steps of a megabyte, and fills them with zeros.
    if (type === 0 && block.subarray(at).every((byte) => byte === 0)) return;
    if (end > block.length && end <= BLOCK_BYTES) return;
    const isIntact = end <= block.length && maskedCrc(block.subarray(at + 6, end)) === view.getUint32(at, true);
    yield { at, type, data: isIntact ? block.subarray(at + HEADER_BYTES, end) : null };
    if (type === 0) return;
    at = end;
  }
}

function joined(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
