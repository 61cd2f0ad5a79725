import { Inflate } from 'pako';
import { createFastInflate, type FastInflate } from './inflate-fast';
import { UnpackLimitError } from './unpack-limit';

let fastInflate: FastInflate | null | undefined;

/** Inflates zlib or gzip and checks the checksum, or else raw deflate. The result may be overwritten by the next call. */
export function inflate(input: Uint8Array, limit: number, isRaw = false): Uint8Array {
  if (fastInflate === undefined) fastInflate = createFastInflate();
  const output = fastInflate?.(input, isRaw);
  return output && output.length <= limit ? output : inflateWithPako(input, limit, isRaw);
}

function inflateWithPako(input: Uint8Array, limit: number, raw: boolean): Uint8Array {
  const inflater = new Inflate({ raw });
  let size = 0;
  inflater.onData = (piece) => {
    size += piece.length;
    if (size > limit) throw new UnpackLimitError(limit);
    inflater.chunks.push(piece);
  };
  if (inflater.push(input, true)) return inflater.result;
  if (inflater.msg === 'incorrect data check') throw new Error('its checksum is wrong');
  if (inflater.msg === 'buffer error') throw new Error('its compressed data ends too soon');
  throw new Error(`its compressed data is damaged (${inflater.msg})`);
}
