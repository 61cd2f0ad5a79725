import type { ChunkPos } from '../../../voxel/column';
import type { ChunkHistory } from '../history/chunk-history';
import { chunkKey, type Terrain, type ViewRange } from '../history/terrain';

/** A chunk at a moment: after the first `events` of its history. */
export interface ChunkMoment {
  chunk: ChunkHistory;
  events: number;
}

/** The chunks of a dimension at a moment that has been indexed. It never changes, so a slow read sees one moment only. */
export class Scene {
  private readonly view: ViewRange;

  constructor(
    readonly terrain: Terrain,
    readonly time: number,
    private readonly keepsUnloaded: boolean,
  ) {
    this.view = terrain.view.at(time);
  }

  get chunks(): ChunkPos[] {
    return distinct(this.candidates()).filter(([x, z]) => this.at(x, z));
  }

  at(x: number, z: number): ChunkMoment | null {
    const { time } = this;
    const { centre, radius } = this.view;
    const chunk = this.terrain.lastLoad(x, z, time);
    const isInView = !centre || Math.max(Math.abs(x - centre[0]), Math.abs(z - centre[1])) <= radius;
    return chunk && (this.keepsUnloaded || (time < chunk.end && isInView))
      ? { chunk, events: chunk.countAt(time) }
      : null;
  }

  /** The chunks that changed, came or went between another scene and this one. */
  changesFrom(before: Scene): ChunkPos[] {
    const { terrain } = this;
    const times = [before.time, this.time].sort((a, b) => a - b);
    // What was unloaded at both moments and not loaded between them is the same, however much of it is kept.
    const isKeptAlike = this.keepsUnloaded && before.keepsUnloaded && terrain === before.terrain;
    const candidates = isKeptAlike
      ? terrain.loadedAt(times[0]).concat(terrain.loadsBetween(times[0], times[1]))
      : this.candidates().concat(before.candidates());
    return distinct(candidates).filter(([x, z]) => {
      const [now, then] = [this.at(x, z), before.at(x, z)];
      return now?.chunk !== then?.chunk || now?.events !== then?.events;
    });
  }

  private candidates(): ChunkHistory[] {
    return this.keepsUnloaded ? this.terrain.loadsBetween(-1, this.time) : this.terrain.loadedAt(this.time);
  }
}

function distinct(chunks: ChunkHistory[]): ChunkPos[] {
  const places = new Map<number, ChunkPos>();
  for (const { x, z } of chunks) places.set(chunkKey(x, z), [x, z]);
  return [...places.values()];
}
