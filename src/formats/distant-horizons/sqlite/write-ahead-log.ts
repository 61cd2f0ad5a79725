import { viewOf } from '../../../files/data-view';
import type { FileTree } from '../../../files/file-tree';

/** By page number, where the page's newest committed copy starts in the log. */
export type WriteAheadLog = Map<number, number>;

/** Its last bit is set where the checksums take words as big-endian. */
const MAGIC = 0x377f0682;
const HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;
const FRAMES_A_READ = 256;

/** Follows the frames for as long as their salts and running checksum hold, as SQLite does when it recovers. */
export async function readLog(tree: FileTree, path: string, pageSize: number): Promise<WriteAheadLog> {
  const committed: WriteAheadLog = new Map();
  const header = viewOf(await tree.read(path, 0, HEADER_BYTES));
  if (header.byteLength < HEADER_BYTES || (header.getUint32(0) & ~1) !== MAGIC) return committed;
  const littleEndian = (header.getUint32(0) & 1) === 0;
  let first = 0;
  let second = 0;
  const add = (view: DataView, start: number, length: number): void => {
    for (let at = start; at < start + length; at += 8) {
      first = (first + view.getInt32(at, littleEndian) + second) | 0;
      second = (second + view.getInt32(at + 4, littleEndian) + first) | 0;
    }
  };
  const matches = (view: DataView, at: number): boolean =>
    view.getInt32(at) === first && view.getInt32(at + 4) === second;
  add(header, 0, 24);
  if (header.getUint32(8) !== pageSize || !matches(header, 24)) return committed;

  const salt = header.getBigUint64(16);
  const frameBytes = FRAME_HEADER_BYTES + pageSize;
  const pending: WriteAheadLog = new Map();
  for (let start = HEADER_BYTES; ; start += FRAMES_A_READ * frameBytes) {
    const frames = viewOf(await tree.read(path, start, start + FRAMES_A_READ * frameBytes));
    for (let at = 0; at < FRAMES_A_READ * frameBytes; at += frameBytes) {
      if (at + frameBytes > frames.byteLength || frames.getBigUint64(at + 8) !== salt) return committed;
      add(frames, at, 8);
      add(frames, at + FRAME_HEADER_BYTES, pageSize);
      if (!matches(frames, at + 16)) return committed;
      pending.set(frames.getUint32(at), start + at + FRAME_HEADER_BYTES);
      const endsTransaction = frames.getUint32(at + 4) !== 0;
      if (!endsTransaction) continue;
      for (const [page, place] of pending) committed.set(page, place);
      pending.clear();
    }
  }
}
