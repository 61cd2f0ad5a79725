import type { TagMap } from 'nbt-ts';
import type { FileTree } from '../../files/file-tree';
import { RegionStore, type StoredChunk } from '../../formats/anvil/region-store';
import type { Dimension } from '../../formats/anvil/world';
import { readRoot } from '../../nbt/tree';
import type { Vec3 } from '../../voxel/camera';
import type { ChunkPos } from '../../voxel/column';
import type { ReportProblem } from '../../voxel/problem';
import { ChunkRecords, entityRegions, readPlayers, type Saved } from '../records';
import { type Figure, type FigureRef, figureOf } from './figure';

export interface ChunkFacts {
  x: number;
  z: number;
  status: string | null;
  dataVersion: number | null;
  inhabitedTicks: number | null;
  /** Unix seconds, or 0 where the file does not say. */
  savedAt: number;
  storedBytes: number;
  unpackedBytes: number;
  file: string;
  blockEntityCount: number;
  entities: Figure[];
}

export type PlayerFigure = Figure & { dimension: string };

/** Something in a save that has NBT of its own. */
export type RecordRef = FigureRef | { kind: 'chunk'; chunk: ChunkPos } | { kind: 'block entity'; position: Vec3 };

const figuresOf = (entities: Saved[], x: number, z: number): Figure[] =>
  entities.map((entity, index) => figureOf(entity, { kind: 'entity', chunk: [x, z], index }));

/** Reads what one dimension of a save holds besides blocks. */
export class SaveReader {
  readonly terrain: RegionStore;
  private readonly reportHere: ReportProblem = (problem) => this.report({ ...problem, dimension: this.dimension.id });
  private entityFiles: Promise<RegionStore> | null = null;

  constructor(
    readonly tree: FileTree,
    private readonly root: string,
    readonly dimension: Dimension,
    private readonly report: ReportProblem,
  ) {
    this.terrain = new RegionStore(tree, dimension.regions, this.reportHere);
  }

  /** Each of these chunks from the entity files, and then from the terrain files unless those are skipped. */
  async eachRecord(
    chunks: readonly ChunkPos[],
    visit: (records: ChunkRecords, stored: StoredChunk) => void,
    skipsTerrain = false,
  ): Promise<void> {
    this.entityFiles ??= entityRegions(this.tree, this.dimension).then(
      (files) => new RegionStore(this.tree, files, this.reportHere),
    );
    for (const store of [await this.entityFiles, ...(skipsTerrain ? [] : [this.terrain])]) {
      await store.read(chunks, (stored) => visit(new ChunkRecords(stored.nbt), stored));
    }
  }

  async forget(chunks: readonly ChunkPos[]): Promise<void> {
    for (const store of [this.terrain, await this.entityFiles]) store?.forget(chunks);
  }

  async figuresIn(chunks: readonly ChunkPos[], skipsTerrain = false): Promise<Figure[]> {
    const found = await this.entitiesIn(chunks, skipsTerrain);
    return chunks.flatMap(([x, z]) => figuresOf(found.get(`${x},${z}`) ?? [], x, z));
  }

  async players(): Promise<PlayerFigure[]> {
    const figures: PlayerFigure[] = [];
    for await (const player of readPlayers(this.tree, this.root, this.report)) {
      figures.push({ ...figureOf(player, { kind: 'player', file: player.file }), dimension: player.dimension });
    }
    return figures;
  }

  /** The chunk that holds a block, and the block entity there. */
  async around([x, y, z]: Vec3): Promise<{ chunk: ChunkFacts | null; blockEntity: Saved | null }> {
    const at = [Math.floor(x / 16), Math.floor(z / 16)] as const;
    const found: { chunk: ChunkFacts | null; blockEntity: Saved | null } = { chunk: null, blockEntity: null };
    const entities: Saved[] = [];
    await this.eachRecord([at], (records, { file, timestamp, storedBytes, nbt }) => {
      for (const entity of records.entities()) entities.push(entity);
      if (!this.dimension.regions.some(({ path }) => path === file)) return;
      const { status, dataVersion, inhabitedTicks, blockEntityCount } = records;
      const sizes = { storedBytes, unpackedBytes: nbt.length, blockEntityCount };
      found.chunk = {
        x: at[0],
        z: at[1],
        status,
        dataVersion,
        inhabitedTicks,
        savedAt: timestamp,
        file,
        ...sizes,
        entities: [],
      };
      // A chunk that was copied elsewhere keeps its old coordinates, so only the place within it counts.
      const isHere = (saved: Saved): boolean =>
        saved.y === y && ((saved.x - x) & 15) === 0 && ((saved.z - z) & 15) === 0;
      found.blockEntity = records.blockEntities().find(isHere) ?? null;
    });
    if (found.chunk) found.chunk.entities = figuresOf(entities, ...at);
    return found;
  }

  async find(ref: FigureRef): Promise<Saved | null> {
    if (ref.kind === 'entity') return (await this.entitiesIn([ref.chunk])).get(String(ref.chunk))?.[ref.index] ?? null;
    const alone: FileTree = {
      list: async () => [{ path: ref.file, size: 1 }],
      read: (path, start, end) => this.tree.read(path, start, end),
    };
    for await (const player of readPlayers(alone, this.root, this.report)) return player;
    return null;
  }

  async tagOf(ref: RecordRef): Promise<TagMap | null> {
    if (ref.kind === 'block entity') return (await this.around(ref.position)).blockEntity?.tag ?? null;
    if (ref.kind !== 'chunk') return (await this.find(ref))?.tag ?? null;
    const stored = await this.terrain.readOne(...ref.chunk);
    return stored && readRoot(stored.nbt);
  }

  private async entitiesIn(chunks: readonly ChunkPos[], skipsTerrain = false): Promise<Map<string, Saved[]>> {
    const found = new Map<string, Saved[]>();
    const add = (records: ChunkRecords, { x, z }: StoredChunk): void => {
      if (records.entityCount > 0) found.set(`${x},${z}`, [...(found.get(`${x},${z}`) ?? []), ...records.entities()]);
    };
    await this.eachRecord(chunks, add, skipsTerrain);
    return found;
  }
}
