import { biomeAt, type ChunkPos, type Column, type ColumnSource, stateAt } from '../../voxel/column';
import { biomes, states } from '../../voxel/names';
import { messageOf } from '../../voxel/problem';
import { chunkKey } from '../history/terrain';
import type { Recording } from '../recording';
import { buildColumn, type ChunkMoment, type Scene } from './columns';

/** Blocks from `minY` to `maxY` of a chunk differ from before. It may have come or gone altogether. */
export interface ChunkChange {
  x: number;
  z: number;
  minY: number;
  maxY: number;
}

const NO_CHUNKS: Scene['chunks'] = new Map();

function changeOf({ terrain }: Scene, now: ChunkMoment, before: ChunkMoment | undefined): ChunkChange {
  const { chunk, events } = now;
  const { minSection, sectionCount } = terrain.shape;
  const some =
    before?.chunk === chunk
      ? chunk.heightsChanged(Math.min(events, before.events), Math.max(events, before.events))
      : null;
  const [low, high] = some ?? [0, sectionCount * 16 - 1];
  return { x: chunk.x, z: chunk.z, minY: minSection * 16 + low, maxY: minSection * 16 + high };
}

/** A recording's terrain at one moment, which can be moved to any other without passing those between. */
export class RecordingSource implements ColumnSource {
  private scene: Scene | null = null;

  constructor(private readonly recording: Recording) {}

  get dimension(): string | null {
    return this.scene?.terrain.dimension ?? null;
  }

  get chunkCount(): number {
    return this.scene?.chunks.size ?? 0;
  }

  /** Goes to the state after every packet up to and including `time`, and says what differs from before. */
  moveTo(time: number, keepUnloaded = false): ChunkChange[] {
    const previous = this.scene;
    const terrain = this.recording.history.terrain.at(time);
    const chunks = new Map<number, ChunkMoment>();
    const changes: ChunkChange[] = [];
    this.scene = terrain && { time, terrain, chunks };
    if (this.scene) {
      for (const chunk of keepUnloaded ? this.scene.terrain.seenBy(time) : this.scene.terrain.loadedAt(time)) {
        const key = chunkKey(chunk.x, chunk.z);
        const before = previous?.chunks.get(key);
        const events = chunk.countAt(time);
        const now = before?.chunk === chunk && before.events === events ? before : { chunk, events };
        chunks.set(key, now);
        if (now !== before) changes.push(changeOf(this.scene, now, before));
      }
    }
    for (const [key, before] of previous?.chunks ?? NO_CHUNKS) {
      if (previous && !chunks.has(key)) changes.push(changeOf(previous, before, undefined));
    }
    return changes;
  }

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    const found: ChunkPos[] = [];
    for (let i = 0; i < 1024; i++) {
      const [x, z] = [regionX * 32 + (i & 31), regionZ * 32 + (i >> 5)];
      if (this.scene?.chunks.has(chunkKey(x, z))) found.push([x, z]);
    }
    return found;
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    const { scene, recording } = this;
    if (!scene) return;
    const moments = chunks.flatMap(([x, z]) => scene.chunks.get(chunkKey(x, z)) ?? []);
    // In the order of the stream, each part of it is inflated once.
    for (const moment of moments.sort((a, b) => a.chunk.first[0].offset - b.chunk.first[0].offset)) {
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
    await this.read([[x >> 4, z >> 4]], (column) => {
      block = { state: states.name(stateAt(column, x, y, z)), biome: biomes.name(biomeAt(column, x, y, z)) };
    });
    return block;
  }
}
