import type { FileEntry } from '../files/file-tree';
import type { Plain } from '../nbt/plain';
import type { TagMap } from '../nbt/tag';
import type { ChunkPos } from '../voxel/column';
import type { Saved } from './saved';

/** What a dimension holds besides its blocks. */
export interface RecordSource {
  /**
   * Visits those of these chunks that exist, unfinished ones too. One that is stored in parts may be visited once for each. The records
   * are valid only during the call. Damage, and an error from `visit`, is reported as a problem and skipped.
   */
  read(chunks: readonly ChunkPos[], visit: (records: ChunkRecords) => void, only?: RecordFilter): Promise<void>;
  /** Regions that may hold records though they have no terrain. */
  extraRegions?(): Promise<{ x: number; z: number }[]>;
  /** When each chunk of a region was saved, by slot, where that is known without reading the chunks. */
  savedTimes?(regionX: number, regionZ: number): Promise<Uint32Array | null>;

  // The rest is of the whole world, whichever dimension is open.

  /** One at a time, since a server may have thousands. With `file`, only the player whose `file` that is. */
  players?(file?: string): AsyncIterable<Player>;
  /** As they hold in this dimension. */
  settings?(): Promise<Partial<WorldSettings>>;
  /** The files that `document` can read. */
  documents?(): Promise<FileEntry[]>;
  document?(path: string): Promise<TagMap>;
  /** Structures that no chunk lists. */
  looseStructures?(): AsyncIterable<Structure & { dimension: string }>;
  /** What server plugins keep on a world or a dimension as a whole. */
  pluginData?(): AsyncIterable<{ dimension: string | null; file: string; container: Plain | undefined }>;
}

/**
 * Says that other parts of a chunk may be left out. `most entities` also does without the few that are costly to reach,
 * such as those of chunks that the game has not upgraded yet.
 */
export type RecordFilter = 'terrain' | 'entities' | 'most entities';

/** What a format may know about a chunk. */
export interface ChunkFacts {
  x: number;
  z: number;
  /** How far it is generated, without `minecraft:`. `full` is finished. */
  status?: string | null;
  dataVersion?: number | null;
  inhabitedTicks?: number | null;
  /** Unix seconds. */
  savedAt?: number | null;
  storedBytes?: number;
  unpackedBytes?: number;
  file?: string;
}

export interface ChunkRecords {
  facts: ChunkFacts;
  /** False for a part that holds only entities. */
  hasTerrain: boolean;
  /** Riders need not be counted. */
  entityCount: number;
  blockEntities(): Saved[];
  /** With their riders, each as an entity of its own. */
  entities(): Saved[];
  /** Those that start in this chunk. */
  structures?(): Structure[];
  /** What server plugins keep on the chunk. */
  pluginData?(): Plain | undefined;
  /** All of it as it is stored, for the NBT tree. */
  tag?(): TagMap;
}

export interface Structure {
  id: string;
  /** Around all of its pieces, both corners included. */
  box: [minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number];
}

/** Its id is `minecraft:player`. */
export interface Player extends Saved {
  dimension: string;
  uuid: string | null;
  /** The file or key that holds it. No two players share one. */
  file: string;
}

export const GAME_MODES = ['Survival', 'Creative', 'Adventure', 'Spectator'];

/** Null where the files do not say. */
export interface WorldSettings {
  seed: bigint | null;
  /** Whether slime chunks follow from the seed by Java Edition's rule. */
  hasSeededSlimeChunks: boolean;
  gameMode: string | null;
  difficulty: string | null;
  isHardcore: boolean;
  /** Ticks since the world began. */
  age: number | null;
  /** Ticks on the clock, which sleep and commands move. */
  dayTime: number | null;
  weather: 'Clear' | 'Rain' | 'Thunder' | null;
  border: { x: number; z: number; size: number } | null;
  software: string | null;
  gameRules: [name: string, value: string][];
  /** By dimension, the bytes that are stored apart from its terrain. */
  otherBytes: Record<string, number>;
}
