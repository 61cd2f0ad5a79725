import { expose } from 'comlink';
import { skyKindOf } from '../../render/atmosphere';
import type { ChunkSupply } from '../../store/remote/served-terrain';
import type { TerrainClient } from '../../store/remote/terrain-client';
import type { SectionStore } from '../../store/section-store';
import type { TerrainContent } from '../../viewer/shown-terrain';

function storeOf(client: TerrainClient, cutY: number | null, hasCaves: boolean): SectionStore {
  return {
    followsChanges: true,
    // Served tiles have their caves filled, so those that a cut lays open nearby are made from chunks.
    has: (tile) => client.has(tile) && !(cutY !== null && hasCaves && tile.level === 1),
    async get(tile) {
      const entry = await client.tile(tile);
      return { bytes: entry.length > 0 ? { entry, cutY } : null, changed: [] };
    },
  };
}

/** A served dimension, as the viewer shows it. */
export function contentOf(client: TerrainClient, dimension: string): TerrainContent {
  const supply: ChunkSupply = {
    // Copied, since posting a view would clone the whole of its buffer.
    chunks: (chunks) => Promise.all(chunks.map(async ([x, z]) => (await client.chunk(x, z)).slice())),
    chunksIn: (x, z) => client.chunksIn(x, z),
  };
  return {
    dimension,
    regions: client.regions,
    source() {
      const { port1, port2 } = new MessageChannel();
      expose(supply, port1);
      return { kind: 'stored', port: port2 };
    },
    store: (cutY) => storeOf(client, cutY, skyKindOf(dimension) === 'overworld'),
    close: () => client.close(),
  };
}
