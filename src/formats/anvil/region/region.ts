/** Ordinary chunks unpack to under 1 MB, and one crammed with books to a few. */
export const MAX_CHUNK_BYTES = 32 * 2 ** 20;

export interface RegionHeader {
  file: string;
  /** By slot: 0 for no chunk, else its first sector << 8 | its sector count. In a `.linear` file, its size. */
  locations: Uint32Array;
  /** By slot: when it was saved, in Unix seconds. */
  timestamps: Uint32Array;
}

export interface PackedChunk {
  slot: number;
  compression: number;
  data: Uint8Array;
  /** `data` and the few bytes after it, since some tools state a length that is too short. */
  padded?: Uint8Array;
}

/** A chunk as its file holds it, or why it cannot be had. */
export type ChunkRecord = PackedChunk | { slot: number; damage: string };

/** Says what is wrong with a file, short of losing a chunk. */
export type Warn = (message: string) => void;

/** A region file as it was when its header was read. */
export interface OpenRegion extends RegionHeader {
  /**
   * One record for each of these slots, which must hold chunks. Their bytes are valid until more are asked for. Rejects
   * when the file cannot be read.
   */
  records(slots: number[]): AsyncIterable<ChunkRecord[]>;
  /** Whether two slots point at the same bytes. */
  sharesData(slot: number, other: number): boolean;
}
