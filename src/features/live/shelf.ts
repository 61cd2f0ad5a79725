import { expose } from 'comlink';
import type { RegionPos } from '../../lod/region-map';
import { encodeTile } from '../../lod/tile-codec';
import { skyKindOf } from '../../render/atmosphere';
import { openEntry } from '../../store/format/bundle';
import { cutTile } from '../../store/format/cut-tile';
import type { ChunkSupply } from '../../store/format/stored-columns';
import { unpackTile } from '../../store/format/tile-format';
import type { SectionStore } from '../../stream/section-store';
import type { TerrainContent } from '../../viewer/shown-terrain';
import type { ChunkPos } from '../../voxel/column';
import type { Tile } from '../../voxel/tile';

export const KEPT_CHUNK_BYTES = 32 * 2 ** 20;
/** Higher up, the Nether is mostly its roof. */
const HIGHEST_CUT_UNDER_ROOF = 100;

/** One dimension on a server or a built site, as entries: see `stream/stored/bundle.ts`. */
export interface Shelf {
  readonly regions: readonly RegionPos[];
  /** False for a tile that is better put together here, from its children as they come. */
  has(tile: Tile): boolean;
  tile(tile: Tile): Promise<Uint8Array>;
  chunk(x: number, z: number): Promise<Uint8Array>;
  chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]>;
  close(): void;
}

function storeOf(shelf: Shelf, cutY: number | null, hasCaves: boolean): SectionStore {
  return {
    followsChanges: true,
    // Stored tiles have their caves filled, so those that a cut lays open nearby are made from chunks.
    has: (tile) => shelf.has(tile) && !(cutY !== null && hasCaves && tile.level === 1),
    async get(tile) {
      const entry = await shelf.tile(tile);
      const [whole = null, underRoof = whole] = entry.length > 0 ? unpackTile(openEntry(entry)) : [];
      const columns = cutY !== null && cutY <= HIGHEST_CUT_UNDER_ROOF ? underRoof : whole;
      if (columns && cutY !== null) cutTile(columns, cutY);
      return { bytes: columns && encodeTile(columns), changed: [] };
    },
  };
}

export function contentOfShelf(shelf: Shelf, dimension: string): TerrainContent {
  const supply: ChunkSupply = {
    // A view would take the whole of its buffer along to the worker.
    chunks: (chunks) => Promise.all(chunks.map(async ([x, z]) => (await shelf.chunk(x, z)).slice())),
    chunksIn: (x, z) => shelf.chunksIn(x, z),
  };
  return {
    dimension,
    regions: shelf.regions,
    source() {
      const { port1, port2 } = new MessageChannel();
      expose(supply, port1);
      return { kind: 'stored', port: port2 };
    },
    store: (cutY) => storeOf(shelf, cutY, skyKindOf(dimension) === 'overworld'),
    close: () => shelf.close(),
  };
}
