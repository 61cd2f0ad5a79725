import type { ChunkPos, Column, ColumnSource } from '../../../voxel/column';
import { messageOf } from '../../../voxel/problem';
import type { Recording } from '../recording';
import { takeTurns } from '../take-turns';
import { buildColumn } from './columns';
import { TerrainMoment } from './terrain-moment';

/** A recording's terrain at one moment, which can be moved to any other without passing those between. */
export class RecordingSource implements ColumnSource {
  private shown: TerrainMoment | null = null;

  constructor(private readonly recording: Recording) {}

  get dimension(): string | null {
    return this.shown?.history.dimension ?? null;
  }

  get chunkCount(): number {
    return this.shown?.chunks.length ?? 0;
  }

  /**
   * Goes to the state after every packet up to and including `time`. Returns the chunks that changed, came or went;
   * in another dimension, all of its chunks.
   */
  moveTo(time: number, keepUnloaded = false): ChunkPos[] {
    const terrain = this.recording.history.terrain.at(time);
    const before = !terrain || terrain.dimension === this.dimension ? this.shown : null;
    this.shown = terrain && new TerrainMoment(terrain, time, keepUnloaded);
    return this.shown && before ? this.shown.changesFrom(before) : ((this.shown ?? before)?.chunks ?? []);
  }

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    const found: ChunkPos[] = [];
    for (let i = 0; i < 1024; i++) {
      const [x, z] = [regionX * 32 + (i & 31), regionZ * 32 + (i >> 5)];
      if (this.shown?.at(x, z)) found.push([x, z]);
    }
    return found;
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    const { shown, recording } = this;
    if (!shown) return;
    const moments = chunks.flatMap(([x, z]) => shown.at(x, z) ?? []);
    // In the order of the stream, each part of it is inflated once.
    for (const moment of moments.sort((a, b) => a.chunk.first[0].offset - b.chunk.first[0].offset)) {
      await takeTurns();
      const column = await buildColumn(recording, shown, moment).catch((error) => {
        recording.warn(`A chunk was left out: ${messageOf(error)}.`, [moment.chunk.x, moment.chunk.z]);
      });
      if (column) visit(column);
    }
  }

  /** No column is cached here. */
  forget(): void {}
}
