import type { FileTree } from '../../files/file-tree';
import type { ChunkPos, Column, ColumnSource } from '../../voxel/column';
import { BorderShapes } from '../../voxel/legacy/border-shapes';
import type { Problem, ReportProblem } from '../../voxel/problem';
import { ColumnBuilder, isNumeric, numericModule } from './chunk/column-builder';
import { decodeLoading } from './chunk/on-demand';
import { parseChunk } from './chunk/parse-chunk';
import { isFinished } from './chunk/status';
import { RegionStore, type StoredChunk } from './region-store';
import type { AnvilDimension } from './world';

/** Minecraft 26.3. */
const NEWEST_DATA_VERSION = 5023;

export interface SaveOptions {
  showUnfinished: boolean;
  numericNames: Record<number, string>;
  report: ReportProblem;
}

interface Decoded {
  column: Column;
  isNumeric: boolean;
}

/** One dimension of a save, as columns. */
export class SaveSource implements ColumnSource {
  readonly regions: RegionStore;
  private readonly builder: ColumnBuilder;
  private readonly notices = new Set<string>();

  constructor(
    tree: FileTree,
    dimension: AnvilDimension,
    private readonly options: SaveOptions,
  ) {
    this.regions = new RegionStore(tree, dimension.regions, (problem) =>
      options.report({ ...problem, dimension: dimension.id }),
    );
    this.builder = new ColumnBuilder(dimension.id, options.numericNames);
  }

  chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    return this.regions.chunksIn(regionX, regionZ);
  }

  forget(chunks: readonly ChunkPos[]): void {
    this.regions.forget(chunks);
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    const shapes = new BorderShapes(
      visit,
      (positions, see) =>
        this.regions.read(
          positions,
          (stored) => this.decode(stored, true),
          (decoded) => decoded && see(decoded.column),
          // A neighbour's damage is reported when it is read for itself.
          () => {},
        ),
      numericModule,
    );
    await this.regions.read(
      chunks,
      (stored) => this.decode(stored, this.options.showUnfinished),
      (decoded) => decoded && (decoded.isNumeric ? shapes.add(decoded.column) : void visit(decoded.column)),
    );
    await shapes.finish();
  }

  private decode(stored: StoredChunk, showUnfinished: boolean): Decoded | null | Promise<Decoded | null> {
    return decodeLoading(stored.nbt, (nbt) => {
      const chunk = parseChunk(nbt, (message) => this.reportOnce({ severity: 'warning', message, file: stored.file }));
      if (!chunk.sections && !chunk.tall && chunk.status === null && chunk.terrainPopulated === null) {
        throw new Error('it holds no terrain in a form that is known');
      }
      if (!stored.checkPosition(chunk.xPos ?? stored.x, chunk.zPos ?? stored.z)) {
        this.notice(
          'Some chunks state another position than their place in the region files. They are shown at that place.',
        );
      }
      if (chunk.dataVersion > NEWEST_DATA_VERSION) {
        this.notice(
          'This world was saved by a Minecraft newer than 26.3. It is read by its structure, and new blocks may look wrong.',
        );
      }
      if (!showUnfinished && !isFinished(chunk)) return null;
      return { isNumeric: isNumeric(chunk), column: this.builder.build(chunk, stored.x, stored.z) };
    });
  }

  private notice(message: string): void {
    this.reportOnce({ severity: 'notice', message });
  }

  private reportOnce(problem: Problem): void {
    if (this.notices.has(problem.message)) return;
    this.notices.add(problem.message);
    this.options.report(problem);
  }
}
