import type { ChunkPos, Column, ColumnSource } from '../../voxel/column';
import type { ReportProblem } from '../../voxel/problem';
import { type DimensionReader, dimensionOf, type OpenOptions } from '../../world/format';
import type { ChunkRecords, RecordSource } from '../../world/records';
import type { Dimension, World } from '../../world/world';
import { leastDistance, type Patch, patchesOf, type Scope } from './patches';

export type OpenDimension = (dimension: Dimension, options: OpenOptions) => Promise<DimensionReader>;
export type ReaderWithRecords = DimensionReader & { records: RecordSource };

/** Reads a world's blocks and records in any format: for a click, an overlay, or a pass over all of it. */
export class WorldReader {
  private readonly readers = new Map<string, Promise<ReaderWithRecords>>();

  constructor(
    readonly world: World,
    private readonly openDimension: OpenDimension,
    readonly report: ReportProblem,
  ) {}

  /** Its columns are the finished chunks. Without an id it is the first dimension's, for the records of the whole world. */
  dimension(id = this.world.dimensions[0].id): Promise<ReaderWithRecords> {
    const reader = this.readers.get(id) ?? this.open(id, { showUnfinished: false, report: this.report });
    this.readers.set(id, reader);
    return reader;
  }

  /** A reader that is not shared. */
  async open(id: string, options: OpenOptions): Promise<ReaderWithRecords> {
    const dimension = dimensionOf(this.world, id);
    if (!dimension) throw new Error(`${this.world.name} has no dimension ${id}`);
    const reader = await this.openDimension(dimension, { ...options, wantsRecords: true });
    return Object.assign(reader, { records: reader.records ?? emptyRecords(reader.columns) });
  }

  async plan(scope: Scope): Promise<Patch[]> {
    const inScope = this.world.dimensions.filter(({ id }) => scope.dimension === null || id === scope.dimension);
    const lists = inScope.map(async ({ id, regions }) => {
      const extra = await (await this.dimension(id)).records.extraRegions?.();
      return patchesOf(id, [...regions, ...(extra ?? [])], scope);
    });
    const patches = (await Promise.all(lists)).flat();
    const { origin } = scope;
    return origin ? patches.sort((a, b) => leastDistance(origin, a) - leastDistance(origin, b)) : patches;
  }

  /** Visits the finished chunks, and gives the number of all that are stored. */
  async columns({ dimension, minX, minZ, maxX, maxZ }: Patch, visit: (column: Column) => void): Promise<number> {
    const { columns } = await this.dimension(dimension);
    const stored = await columns.chunksIn(minX >> 5, minZ >> 5);
    const chunks = stored.filter(([x, z]) => x >= minX && x <= maxX && z >= minZ && z <= maxZ);
    await columns.read(chunks, visit);
    return chunks.length;
  }

  /** A throw from `visit` is reported as that chunk's damage. */
  async records({ dimension, minX, minZ, maxX, maxZ }: Patch, visit: (records: ChunkRecords) => void): Promise<void> {
    const chunks: ChunkPos[] = [];
    for (let z = minZ; z <= maxZ; z++) for (let x = minX; x <= maxX; x++) chunks.push([x, z]);
    await (await this.dimension(dimension)).records.read(chunks, visit);
  }
}

/** For a format of blocks alone: each chunk that has a column is there, and holds nothing else. */
function emptyRecords(columns: ColumnSource): RecordSource {
  const nothing = { hasTerrain: true, entityCount: 0, blockEntities: () => [], entities: () => [] };
  return {
    async read(chunks, visit, only) {
      if (!only || only === 'terrain') await columns.read(chunks, ({ x, z }) => visit({ facts: { x, z }, ...nothing }));
    },
  };
}
