import type { FileTree } from '../../files/file-tree';
import { RegionStore, type StoredChunk } from '../../formats/anvil/region-store';
import { SaveSource } from '../../formats/anvil/save-source';
import type { Dimension, RegionFile, World } from '../../formats/anvil/world';
import type { ChunkPos, Column } from '../../voxel/column';
import type { ReportProblem } from '../../voxel/problem';
import { ChunkRecords, entityRegions, type Player, readPlayers, type Saved } from '../records';
import { leastDistance, type Patch, patchesOf, type Scope } from './patches';

interface Stores {
  terrain: SaveSource;
  entityFiles: RegionFile[];
  entities: RegionStore;
}

/** Reads a whole save, a patch at a time. */
export class WorldReader {
  private readonly stores = new Map<string, Promise<Stores>>();

  constructor(
    readonly tree: FileTree,
    readonly world: World,
    readonly report: ReportProblem,
  ) {}

  dimensionsIn({ dimension }: Scope): Dimension[] {
    return this.world.dimensions.filter(({ id }) => dimension === null || id === dimension);
  }

  async plan(scope: Scope): Promise<Patch[]> {
    const lists = this.dimensionsIn(scope).map(async ({ id, regions }) => {
      return patchesOf(id, [...regions, ...(await this.storesOf(id)).entityFiles], scope);
    });
    const patches = (await Promise.all(lists)).flat();
    const { origin } = scope;
    return origin ? patches.sort((a, b) => leastDistance(origin, a) - leastDistance(origin, b)) : patches;
  }

  /** The finished chunks. */
  async columns(patch: Patch, visit: (column: Column) => void): Promise<void> {
    const { terrain } = await this.storesOf(patch.dimension);
    await terrain.read(await chunksOf(terrain.regions, patch), visit);
  }

  /** Every chunk of the terrain and of the entity files. A throw from `visit` is reported as that chunk's damage. */
  async records(
    patch: Patch,
    visit: (records: ChunkRecords, stored: StoredChunk, isTerrain: boolean) => void,
  ): Promise<void> {
    const { terrain, entities } = await this.storesOf(patch.dimension);
    for (const store of [terrain.regions, entities]) {
      const chunks = await chunksOf(store, patch);
      await store.read(chunks, (stored) => visit(new ChunkRecords(stored.nbt), stored, store !== entities));
    }
  }

  players(): AsyncGenerator<Player> {
    return readPlayers(this.tree, this.world.root, this.report);
  }

  private storesOf(id: string): Promise<Stores> {
    const stores = this.stores.get(id) ?? this.open(this.dimensionsIn({ dimension: id })[0]);
    this.stores.set(id, stores);
    return stores;
  }

  private async open(dimension: Dimension): Promise<Stores> {
    const { tree, report, world } = this;
    const entityFiles = await entityRegions(tree, dimension);
    return {
      terrain: new SaveSource(tree, dimension, { numericNames: world.numericNames, showUnfinished: false, report }),
      entityFiles,
      entities: new RegionStore(tree, entityFiles, (problem) => report({ ...problem, dimension: dimension.id })),
    };
  }
}

async function chunksOf(store: RegionStore, { minX, minZ, maxX, maxZ }: Patch): Promise<ChunkPos[]> {
  const chunks = await store.chunksIn(minX >> 5, minZ >> 5);
  return chunks.filter(([x, z]) => x >= minX && x <= maxX && z >= minZ && z <= maxZ);
}

/** A chunk that was copied to another slot takes its block entities along, as in the game. */
export function blockEntitiesIn(records: ChunkRecords, { x, z }: StoredChunk): Saved[] {
  return records.blockEntities().map((saved) => ({ ...saved, x: x * 16 + (saved.x & 15), z: z * 16 + (saved.z & 15) }));
}
