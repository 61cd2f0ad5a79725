import { storedText } from '../../voxel/bedrock/java-twin';
import { BEDROCK_SHAPE_RULES } from '../../voxel/bedrock/shape-rules';
import { blockIndex, type ChunkPos, type Column, type ColumnSource } from '../../voxel/column';
import { BorderShapes, type Shaper } from '../../voxel/legacy/border-shapes';
import { applyEdits, findShapes } from '../../voxel/legacy/shapes';
import type { BlockNote } from '../../world/format';
import { NO_CHUNK, type Revisions, stampOf } from '../../world/revisions';
import { SLOTS, slotOf } from '../../world/slots';
import { applyBlockEntities, buildColumn, type ReportPart } from './chunk/build-column';
import { AS_STORED, subChunksOf } from './chunk/sub-chunk';
import type { ChunkStore, StoredChunk } from './chunk-store';
import { TAG } from './keys';

const SHAPER: Shaper = {
  findShapes: (column, outside) => findShapes(column, outside, BEDROCK_SHAPE_RULES),
  applyEdits,
};
const DRAWN_TAGS = [TAG.data3d, TAG.data2d, TAG.legacyTerrain, TAG.blockEntities];

/** Changes with whatever the chunk is drawn from, and not with its entities or pending ticks. */
function stampOfChunk({ version, values, subChunks }: StoredChunk): number {
  let stamp = NO_CHUNK + 1 + (version ?? 0);
  for (const { index, entry } of subChunks) stamp = stampOf(entry.value, stamp + index);
  for (const tag of DRAWN_TAGS) {
    const entry = values.get(tag);
    if (entry) stamp = stampOf(entry.value, stamp + tag);
  }
  return stamp;
}

/** One dimension of a Bedrock world, as columns of Java states. */
export class BedrockColumns implements ColumnSource {
  private onRead?: (x: number, z: number, stamp: number) => void;

  readonly revisions: Revisions = {
    scan: async ({ x, z }) => {
      const stamps = new Uint32Array(SLOTS).fill(NO_CHUNK);
      for await (const chunk of this.store.readRegion(x, z)) stamps[slotOf(chunk.x, chunk.z)] = stampOfChunk(chunk);
      return { stamps };
    },
    listen: (onRead) => {
      this.onRead = onRead;
    },
  };

  constructor(private readonly store: ChunkStore) {}

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    const chunks: ChunkPos[] = [];
    for await (const { x, z } of this.store.readRegion(regionX, regionZ)) chunks.push([x, z]);
    return chunks;
  }

  forget(): void {
    this.store.reopen();
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void, isFar = false): Promise<void> {
    const shapes = new BorderShapes(
      visit,
      (positions, see) => this.readNeighbours(positions, see),
      () => SHAPER,
    );
    const absent = new Map(this.onRead && chunks.map((chunk) => [String(chunk), chunk]));
    // Up close a column may wait for its neighbours, and its blocks are soon wanted again.
    for await (const group of this.store.read(chunks, isFar)) {
      for (const chunk of group.filter(({ version }) => version !== null)) {
        absent.delete(`${chunk.x},${chunk.z}`);
        this.onRead?.(chunk.x, chunk.z, stampOfChunk(chunk));
        const report: ReportPart = (...damage) => this.store.reportChunk(chunk, ...damage);
        const column = buildColumn(chunk, report);
        applyBlockEntities(chunk, column, isFar, report);
        if (isFar) visit(column);
        else await shapes.add(column);
      }
    }
    for (const [x, z] of absent.values()) this.onRead?.(x, z, NO_CHUNK);
    await shapes.finish();
  }

  /** The block as the file has it. */
  async noteOn(x: number, y: number, z: number): Promise<BlockNote> {
    const chunk = await this.store.readOne([x >> 4, z >> 4]);
    if (!chunk) return {};
    const subChunk = subChunksOf(chunk).find((part) => part.y === y >> 4);
    try {
      const [layer] = subChunk?.layers(AS_STORED) ?? [];
      return { stored: layer ? storedText(layer.palette[layer.cells?.at(blockIndex(x, y, z)) ?? 0]) : 'minecraft:air' };
    } catch {
      // The damage is reported when the column is read.
      return {};
    }
  }

  /** A neighbour's damage is reported when it is read for itself. */
  private async readNeighbours(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    for await (const group of this.store.read(chunks, false)) {
      for (const chunk of group) if (chunk.version !== null) visit(buildColumn(chunk, () => {}));
    }
  }
}
