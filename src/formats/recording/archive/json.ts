// The JSON files of a recording, and the limits on what is taken from them.
import { objectOf } from '../../../files/json-values';
import { decodeText } from '../../../files/text';
import { messageOf } from '../../../voxel/problem';
import type { Marker, RecordedPack } from '../../../world/recording';
import type { RecordingFiles } from './files';
import { joined, type Segments, SMALL_PIECE_BYTES } from './segments';

/** Times are kept in 32 bits, which is 24 days. */
export const MAX_TIME_MS = 2 ** 31 - 1;
const MAX_JSON_BYTES = 16 << 20;
const MAX_MARKERS = 2000;
const MAX_PACKS = 32;

export type Warn = (message: string, chunk?: [number, number]) => void;

async function readWhole(file: Segments): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of file.pieces(SMALL_PIECE_BYTES)) {
    pieces.push(piece.slice());
    size += piece.length;
    if (size > MAX_JSON_BYTES) throw new Error('it is past the limit of 16 MB');
  }
  return joined(pieces);
}

/** Null for a file that is absent, and with a warning for one that cannot be read. */
export async function readJson(files: Pick<RecordingFiles, 'open'>, name: string, warn: Warn): Promise<unknown> {
  try {
    const file = await files.open(name);
    return file && JSON.parse(decodeText(await readWhole(file)));
  } catch (error) {
    warn(`Its ${name} was left out: ${error instanceof SyntaxError ? 'it is not valid JSON' : messageOf(error)}.`);
    return null;
  }
}

export function shortText(value: unknown): string | null {
  return typeof value === 'string' && value !== '' ? value.slice(0, 200) : null;
}

export function sortedMarkers(markers: Marker[]): Marker[] {
  return markers.sort((a, b) => a.time - b.time).slice(0, MAX_MARKERS);
}

/** A folder's `index.json` gives the hash of each pack, numbered in the order sent. The last sent is the strongest. */
export async function readPacks(
  files: RecordingFiles,
  folder: string,
  extension: string,
  warn: Warn,
): Promise<RecordedPack[]> {
  const hashes = Object.values(objectOf(await readJson(files, `${folder}index.json`, warn)));
  const names = [...new Set(hashes.reverse().flatMap((hash) => shortText(hash) ?? []))];
  if (names.length > MAX_PACKS) warn(`Only the last ${MAX_PACKS} of its ${names.length} resource packs are used.`);
  return names.slice(0, MAX_PACKS).flatMap((hash) => {
    const name = folder + hash + extension;
    if (files.has(name)) return [{ name, tree: files.zipAt(name) }];
    warn(`Its resource pack ${name} is missing.`);
    return [];
  });
}
