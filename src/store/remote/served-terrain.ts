import { type Remote, wrap } from 'comlink';
import { watchedElsewhere } from '../../tasks/watchdog';
import type { ChunkPos, Column, ColumnSource } from '../../voxel/column';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import type { RunColumns } from '../../voxel/run-columns';
import { openEntry } from '../format/bundle';
import { unpackColumn } from '../format/column-format';
import { cutTile } from '../format/cut-tile';
import { unpackTile } from '../format/tile-format';
import type { ServedTile } from '../section-store';

/** Higher up, the Nether is mostly its roof. */
const HIGHEST_CUT_UNDER_ROOF = 100;

export function decodeServedTile({ entry, cutY }: ServedTile): RunColumns {
  const [whole, underRoof = whole] = unpackTile(openEntry(entry));
  const columns = cutY !== null && cutY <= HIGHEST_CUT_UNDER_ROOF ? underRoof : whole;
  if (cutY !== null) cutTile(columns, cutY);
  return columns;
}

/** The page fetches for all its workers, so that no chunk is downloaded twice. */
export interface ChunkSupply {
  chunks(chunks: readonly ChunkPos[]): Promise<Uint8Array[]>;
  chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]>;
}

/** In a worker: the columns of a server or a built site. */
export class ServedColumns implements ColumnSource {
  private readonly supply: Remote<ChunkSupply>;

  constructor(
    port: MessagePort,
    private readonly report: ReportProblem,
  ) {
    this.supply = wrap(port);
  }

  chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    return watchedElsewhere(this.supply.chunksIn(regionX, regionZ)).catch(() => []);
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    if (chunks.length === 0) return;
    for (const [i, entry] of (await watchedElsewhere(this.supply.chunks(chunks))).entries()) {
      const column = entry.length > 0 && this.decode(entry, chunks[i]);
      if (column) visit(column);
    }
  }

  forget(): void {}

  private decode(entry: Uint8Array, [x, z]: ChunkPos): Column | null {
    try {
      return unpackColumn(openEntry(entry), x, z);
    } catch (error) {
      this.report({ severity: 'error', message: `The chunk cannot be read: ${messageOf(error)}.`, chunk: [x, z] });
      return null;
    }
  }
}
