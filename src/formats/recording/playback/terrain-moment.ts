import type { ChunkPos } from '../../../voxel/column';
import type { ChunkHistory } from '../history/chunk-history';
import { chunkKey, type DimensionHistory, type ViewRange } from '../history/dimension-history';

/** A chunk at a moment: after the first `events` of its history. */
export interface ChunkMoment {
  chunk: ChunkHistory;
  events: number;
}

/** The chunks of a dimension at a moment that has been indexed. It never changes, so a slow read sees one moment only. */
export class TerrainMoment {
  private readonly view: ViewRange;

  constructor(
    readonly history: DimensionHistory,
    readonly time: number,
    private readonly keepsUnloaded: boolean,
  ) {
    this.view = history.view.at(time);
  }

  get chunks(): ChunkPos[] {
    return distinct(this.candidates()).filter(([x, z]) => this.at(x, z));
  }

  at(x: number, z: number): ChunkMoment | null {
    const { time } = this;
    const { centre, radius } = this.view;
    const chunk = this.history.lastLoad(x, z, time);
    const isInView = !centre || Math.max(Math.abs(x - centre[0]), Math.abs(z - centre[1])) <= radius;
    return chunk && (this.keepsUnloaded || (time < chunk.end && isInView))
      ? { chunk, events: chunk.countAt(time) }
      : null;
  }

  /** The chunks that changed, came or went between another moment and this one. */
  changesFrom(before: TerrainMoment): ChunkPos[] {
    return distinct(this.mayDifferFrom(before)).filter(([x, z]) => {
      const [now, then] = [this.at(x, z), before.at(x, z)];
      return now?.chunk !== then?.chunk || now?.events !== then?.events;
    });
  }

  private mayDifferFrom(before: TerrainMoment): ChunkHistory[] {
    const { history, keepsUnloaded, view } = this;
    const [from, to] = [before.time, this.time].sort((a, b) => a - b);
    if (history === before.history && keepsUnloaded === before.keepsUnloaded) {
      const logged = keepsUnloaded || view === before.view ? history.changedBetween(from, to) : null;
      if (logged) return logged;
      // A chunk that was unloaded at both moments, and not loaded between them, has not changed.
      if (keepsUnloaded) return history.loadedAt(from).concat(history.loadsBetween(from, to));
    }
    return this.candidates().concat(before.candidates());
  }

  private candidates(): ChunkHistory[] {
    return this.keepsUnloaded ? this.history.loadsBetween(-1, this.time) : this.history.loadedAt(this.time);
  }
}

function distinct(chunks: ChunkHistory[]): ChunkPos[] {
  const places = new Map<number, ChunkPos>();
  for (const { x, z } of chunks) places.set(chunkKey(x, z), [x, z]);
  return [...places.values()];
}
