import { Inflate, Z_SYNC_FLUSH } from 'pako';
import { UnpackLimitError } from '../../files/unpack-limit';

/** Deflate can do no better. */
const BEST_RATIO = 1032;

/** Undoes gzip or zlib, twice where a web server has added its own, and keeps what comes before any damage. */
export function unpack(file: Uint8Array, limit: number, depth = 0): { bytes: Uint8Array; damage?: string } {
  const isPacked = (file[0] === 0x1f && file[1] === 0x8b) || file[0] === 0x78;
  if (!isPacked || depth === 2) return { bytes: file };
  // A gzip file ends with its unpacked size. Damage may have changed that, so it is only the first guess.
  const stated = file.length < 4 ? 0 : new DataView(file.buffer, file.byteOffset).getUint32(file.length - 4, true);
  let bytes = new Uint8Array(stated <= Math.min(limit, file.length * BEST_RATIO) ? stated : 0);
  let size = 0;
  const inflater = new Inflate();
  inflater.onData = (piece) => {
    if (size + piece.length > limit) throw new UnpackLimitError(limit);
    if (size + piece.length > bytes.length) {
      const grown = new Uint8Array(Math.min(limit, 2 * (size + piece.length)));
      grown.set(bytes.subarray(0, size));
      bytes = grown;
    }
    bytes.set(piece, size);
    size += piece.length;
  };
  // With this flush, pako also hands over the last piece of a stream that is cut short.
  inflater.push(file, Z_SYNC_FLUSH);
  if (inflater.ended && !inflater.err) return unpack(bytes.subarray(0, size), limit, depth + 1);
  const damage = inflater.err ? `its compressed data is damaged (${inflater.msg})` : 'it is cut short';
  if (size === 0) throw new Error(damage);
  return { bytes: bytes.subarray(0, size), damage };
}
