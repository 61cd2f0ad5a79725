import { biomeAt, type ChunkPos, type Column, type ColumnSource, stateAt } from '../../../voxel/column';
import { biomes, states } from '../../../voxel/names';
import { messageOf } from '../../../voxel/problem';
import type { Recording } from '../recording';
import { takeTurns } from '../take-turns';
import { buildColumn } from './columns';
import { Scene } from './scene';

/** A recording's terrain at one moment, which can be moved to any other without passing those between. */
export class RecordingSource implements ColumnSource {
  private scene: Scene | null = null;

  constructor(private readonly recording: Recording) {}

  get dimension(): string | null {
    return this.scene?.terrain.dimension ?? null;
  }

  get chunkCount(): number {
    return this.scene?.chunks.length ?? 0;
  }

  /**
   * Goes to the state after every packet up to and including `time`. Returns the chunks that changed, came or went;
   * in another dimension, all of its chunks.
   */
  moveTo(time: number, keepUnloaded = false): ChunkPos[] {
    const terrain = this.recording.history.terrain.at(time);
    const before = !terrain || terrain.dimension === this.dimension ? this.scene : null;
    this.scene = terrain && new Scene(terrain, time, keepUnloaded);
    return this.scene && before ? this.scene.changesFrom(before) : ((this.scene ?? before)?.chunks ?? []);
  }

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    const found: ChunkPos[] = [];
    for (let i = 0; i < 1024; i++) {
      const [x, z] = [regionX * 32 + (i & 31), regionZ * 32 + (i >> 5)];
      if (this.scene?.at(x, z)) found.push([x, z]);
    }
    return found;
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    const { scene, recording } = this;
    if (!scene) return;
    const moments = chunks.flatMap(([x, z]) => scene.at(x, z) ?? []);
    // In the order of the stream, each part of it is inflated once.
    for (const moment of moments.sort((a, b) => a.chunk.first[0].offset - b.chunk.first[0].offset)) {
      await takeTurns();
      const column = await buildColumn(recording, scene, moment).catch((error) => {
        recording.warn(`A chunk was left out: ${messageOf(error)}.`, [moment.chunk.x, moment.chunk.z]);
      });
      if (column) visit(column);
    }
  }

  /** Nothing is remembered that could go out of date. */
  forget(): void {}

  async blockAt(x: number, y: number, z: number): Promise<{ state: string; biome: string } | null> {
    let block = null;
    // Chunk arithmetic is in 32 bits, and would wrap round to a chunk that exists.
    if (Math.max(Math.abs(x), Math.abs(z)) >= 2 ** 25) return null;
    const height = Math.max(-(2 ** 20), Math.min(2 ** 20, y));
    await this.read([[x >> 4, z >> 4]], (column) => {
      block = { state: states.name(stateAt(column, x, height, z)), biome: biomes.name(biomeAt(column, x, height, z)) };
    });
    return block;
  }
}
