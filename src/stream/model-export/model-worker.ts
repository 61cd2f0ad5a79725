import { transfer } from 'comlink';
import { BlockTable } from '../../blocks/block-table';
import { createPackLook, type LookSpec } from '../../blocks/packs/pack-look';
import type { OpenTree } from '../../files/file-tree';
import { batchesOf, type MeshedTile } from '../../model-export/batches';
import { BoxedSource } from '../../model-export/boxed-source';
import { type ModelImage, writeGlb } from '../../model-export/glb';
import type { ModelRequest } from '../../model-export/request';
import { BlockSolids, SolidCells } from '../../model-export/solid-cells';
import { StlSurface } from '../../model-export/stl';
import type { Problem } from '../../voxel/problem';
import { chunksOfTile, type Tile } from '../../voxel/tile';
import type { Bounds } from '../../world/world';
import { ColumnReader } from '../column-reader';
import { openSave, openSource, type SourceSpec } from '../source-spec';
import { TileBuilder } from '../tile-builder';

interface OpenBox {
  box: Bounds;
  builder: TileBuilder;
  reader: ColumnReader;
  solids: BlockSolids;
}

/** Makes the parts of one model, a tile at a time, and joins those of a glTF. */
export class ModelWorker {
  private opened!: Promise<OpenBox>;
  private readonly problems: Problem[] = [];
  private readonly closing = new AbortController();

  /** The command gives `openFiles`, since its files are on disk. */
  constructor(private readonly openFiles?: OpenTree) {}

  async open(source: SourceSpec, look: LookSpec, request: ModelRequest): Promise<void> {
    this.opened = this.openBox(source, look, request);
    await this.opened;
  }

  /** `images` has only those that this worker has not sent before. */
  async mesh(tile: Tile): Promise<MeshedTile & { images: [string, ModelImage][] }> {
    const { builder } = await this.opened;
    const { mesh, textures } = await builder.run(
      tile.level === 0
        ? { kind: 'blocks', tile, isNear: true, knownHashes: null }
        : { kind: 'voxels', tile, origin: { kind: 'chunks' }, wantsMesh: true },
    );
    const images = textures.map(({ key, size, frames }): [string, ModelImage] => [key, { size, pixels: frames[0][0] }]);
    return { tile, sections: mesh?.sections ?? [], images };
  }

  async stlTriangles(tile: Tile): Promise<Uint8Array<ArrayBuffer>[]> {
    const { box, reader, solids } = await this.opened;
    const cells = new SolidCells(tile, solids);
    await reader.read(chunksOfTile(tile, 1), (column) => cells.add(column));
    const parts = new StlSurface(cells, tile, box).triangles();
    return transfer(
      parts,
      parts.map(({ buffer }) => buffer),
    );
  }

  /** Needs no `open`. */
  glb(tiles: MeshedTile[], images: Map<string, ModelImage>, box: Bounds, name: string): Promise<Blob> {
    return writeGlb(batchesOf(tiles, box), images, name);
  }

  takeProblems(): Problem[] {
    return this.problems.splice(0);
  }

  dispose(): void {
    this.closing.abort();
  }

  private async openBox(source: SourceSpec, look: LookSpec, { box, level }: ModelRequest): Promise<OpenBox> {
    const { openFiles } = this;
    const { signal } = this.closing;
    const report = (problem: Problem): number => this.problems.push(problem);
    const { columns } = await (source.kind === 'save' && openFiles
      ? openSave(source, await openFiles(source.files), report, signal)
      : openSource(source, report, signal));
    const table = new BlockTable(await createPackLook(look, report, openFiles));
    const boxed = new BoxedSource(columns, box, level === 0);
    const builder = new TileBuilder(boxed, table, { cutY: null, hasSky: false, blockIds: null, isUnlit: true });
    return { box, builder, reader: new ColumnReader(boxed, table), solids: new BlockSolids(table) };
  }
}
