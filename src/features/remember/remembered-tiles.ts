import type { Entry } from '../../store/browser/tile-entry';
import type { TileSet } from '../../store/browser/tile-set';
import type { SectionStore, StoredTile, TileBytes } from '../../store/section-store';
import { LOWEST_KEPT_LEVEL } from '../../stream/jobs';
import type { MadeTile } from '../../stream/stamps/tracked-save';
import type { ChunkPos } from '../../voxel/column';
import { type Problem, problemKey } from '../../voxel/problem';
import {
  ancestorTile,
  childTiles,
  chunksOfTile,
  MAX_LEVEL,
  REGION_LEVEL,
  type Tile,
  tileKey,
  tileOfChunk,
} from '../../voxel/tile';
import { mergeStamps } from '../../world/revisions';
import type { SaveStamps } from './save-stamps';

/**
 * Level 2 is three quarters of all that there is to write, which would slow a first open. In a dimension of more regions
 * than this, only those of its tiles are kept that were made to be looked at.
 */
export const MOST_REGIONS_IN_FULL = { view: 16, import: 1024 };
/** A tile with more problems than this is not stored. */
const MOST_PROBLEMS = 4096;

interface WholeTile {
  problems: Problem[];
  awaitsPatch: boolean;
}

function isWithin({ chunk }: Problem, tile: Tile): boolean {
  return !chunk || tileKey(tileOfChunk(chunk, tile.level)) === tileKey(tile);
}

function unique(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [problemKey(problem), problem])).values()];
}

/** The tiles of one dimension that the browser keeps. None is given out before it is checked against the files. */
export class RememberedTiles implements SectionStore {
  /** Tiles that were built with every readable chunk. Only these are stored, patched or merged into stored parents. */
  private readonly whole = new Map<string, WholeTile>();

  constructor(
    readonly tileSet: TileSet,
    readonly saveStamps: SaveStamps,
    private readonly report: (problems: Problem[]) => void,
    private readonly mostRegionsInFull = MOST_REGIONS_IN_FULL.view,
  ) {}

  has(tile: Tile): boolean {
    return tile.level >= LOWEST_KEPT_LEVEL && this.tileSet.has(tileKey(tile));
  }

  /** Whether the tile is stored, with all the finer tiles beneath it that would be. */
  hasInFull(tile: Tile): boolean {
    const isFinest = tile.level === LOWEST_KEPT_LEVEL + (this.keepsAll ? 0 : 1);
    return this.has(tile) && (isFinest || childTiles(tile).every((child) => this.hasInFull(child)));
  }

  async get(tile: Tile): Promise<StoredTile<TileBytes> | null> {
    const { saveStamps } = this;
    const { renewals } = saveStamps;
    const entry = await this.tileSet.read(tileKey(tile));
    if (!entry) return null;
    const isSame = entry.fingerprint === (await saveStamps.fingerprint(tile));
    const changed = isSame ? [] : await this.changesSince(tile, entry);
    if (renewals !== saveStamps.renewals) return this.get(tile);
    if (!changed) return null;
    const problems = isSame ? entry.problems : [];
    this.whole.set(tileKey(tile), { problems, awaitsPatch: changed.length > 0 });
    this.report(problems);
    if (isSame && tile.level <= REGION_LEVEL) saveStamps.learn(tile, entry.stamps);
    // The file was only copied or touched, and need not be read again next time.
    if (!isSame && changed.length === 0) void this.write([{ tile, bytes: entry.bytes }]);
    return { bytes: entry.bytes, changed };
  }

  /** Stores the tiles of a job, whose own tile is the last. Gives whether any were stored. */
  put(tiles: MadeTile[]): Promise<boolean> {
    const asked = tiles.at(-1);
    if (asked?.reading)
      mergeStamps(this.saveStamps.known(ancestorTile(asked.tile, REGION_LEVEL)), asked.reading.stamps);
    for (const made of tiles) {
      const problems = this.problemsIfWhole(made);
      if (problems && problems.length <= MOST_PROBLEMS) {
        this.whole.set(tileKey(made.tile), { problems, awaitsPatch: false });
      } else this.whole.delete(tileKey(made.tile));
    }
    return this.write(tiles.filter((made) => this.keepsAll || made === asked || made.tile.level > LOWEST_KEPT_LEVEL));
  }

  markChanged(chunks: readonly ChunkPos[]): void {
    for (const chunk of chunks) {
      for (let level = LOWEST_KEPT_LEVEL; level <= MAX_LEVEL; level++) {
        const whole = this.whole.get(tileKey(tileOfChunk(chunk, level)));
        if (!whole) continue;
        whole.awaitsPatch = true;
        whole.problems = whole.problems.filter((problem) => problem.chunk && String(problem.chunk) !== String(chunk));
      }
    }
  }

  private get keepsAll(): boolean {
    return this.saveStamps.spec.dimension.regions.length <= this.mostRegionsInFull;
  }

  /**
   * The chunks that differ from a stored tile's, or null if so many do that it is better rebuilt. Damaged chunks count
   * as changed, so that they are reported as they are now.
   */
  private async changesSince(tile: Tile, { stamps, problems }: Entry): Promise<ChunkPos[] | null> {
    if (tile.level > REGION_LEVEL || problems.some(({ chunk }) => !chunk)) return null;
    const now = await this.saveStamps.scan(tile);
    if (!now) return null;
    const damaged = new Set(problems.map(({ chunk }) => String(chunk)));
    const changed = chunksOfTile(tile).filter((chunk, i) => now[i] !== stamps[i] || damaged.has(String(chunk)));
    return changed.length * 2 > now.length ? null : changed;
  }

  private problemsIfWhole({ tile, reading }: MadeTile): Problem[] | null {
    if (reading === undefined) {
      const children = this.saveStamps.childrenOf(tile).map((child) => this.whole.get(tileKey(child)));
      if (children.some((child) => !child || child.awaitsPatch)) return null;
      return unique(children.flatMap((child) => child?.problems ?? []));
    }
    const before = reading?.isPatch ? this.whole.get(tileKey(tile))?.problems : [];
    return reading && before ? unique([...before, ...reading.problems.filter((one) => isWithin(one, tile))]) : null;
  }

  /**
   * Stamps and fingerprints are taken before the first `await`, so they match the files that the tiles were made from.
   */
  private write(tiles: MadeTile[]): Promise<boolean> {
    const entries = tiles.map(async ({ tile, bytes }): Promise<[string, Entry][]> => {
      const problems = this.whole.get(tileKey(tile))?.problems;
      const stamps = tile.level > REGION_LEVEL ? new Uint32Array(0) : this.saveStamps.stampsOf(tile);
      const fingerprint = problems && stamps && (await this.saveStamps.fingerprint(tile));
      return problems && stamps && fingerprint ? [[tileKey(tile), { fingerprint, problems, stamps, bytes }]] : [];
    });
    return this.tileSet.write(Promise.all(entries).then((all) => all.flat()));
  }
}
