import { BlockTable } from '../../src/blocks/block-table';
import { builtInLook } from '../../src/blocks/built-in';
import { findWorlds } from '../../src/formats/registry';
import type { MeshedTile } from '../../src/model-export/batches';
import type { ModelImage } from '../../src/model-export/glb';
import { boxBetween, type ModelRequest, tilesOf } from '../../src/model-export/request';
import { ModelWorker } from '../../src/stream/model-export/model-worker';
import { openSource, type SaveSpec } from '../../src/stream/source-spec';
import { TileBuilder } from '../../src/stream/tile-builder';

const ROUNDS = 5;
const SIDE = 256;

interface ModelRound {
  meshMs: number;
  /** The two steps of a glTF. Only the first is shared among threads. */
  tilesMs: number;
  joinMs: number;
  glbBytes: number;
  stlMs: number;
  stlBytes: number;
}

async function msOf(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The middle of a region at its whole height, on one thread: meshed for the view, as a glTF and as an STL, in turns. */
export async function modelRounds([file]: File[]): Promise<ModelRound[]> {
  const [{ world, tree }] = (await findWorlds({ kind: 'files', files: [{ path: file.name, file }] }, file.name)).found;
  const [dimension] = world.dimensions;
  const source: SaveSpec = { kind: 'save', files: tree, world, dimension, showUnfinished: false };
  const [x, z] = [dimension.regions[0].x * 512 + 128, dimension.regions[0].z * 512 + 128];
  const box = boxBetween([x, -64, z], [x + SIDE - 1, 319, z + SIDE - 1]);
  const request: ModelRequest = { box, format: 'glb', level: 0 };
  const opened = async (): Promise<ModelWorker> => {
    const worker = new ModelWorker();
    await worker.open(source, { packs: [], mappings: [], world: null }, request);
    return worker;
  };
  const rounds: ModelRound[] = [];
  while (rounds.length < ROUNDS) {
    const meshMs = await msOf(async () => {
      const { columns } = await openSource(source, () => {}, new AbortController().signal);
      const builder = new TileBuilder(columns, new BlockTable(builtInLook), {
        cutY: null,
        hasSky: true,
        blockIds: null,
      });
      for (const tile of tilesOf(request)) await builder.run({ kind: 'blocks', tile, isNear: true, knownHashes: null });
    });
    const tiles: MeshedTile[] = [];
    const images = new Map<string, ModelImage>();
    let [glbBytes, stlBytes] = [0, 0];
    const tilesMs = await msOf(async () => {
      const worker = await opened();
      for (const tile of tilesOf(request)) {
        const made = await worker.mesh(tile);
        tiles.push(made);
        for (const [key, image] of made.images) images.set(key, image);
      }
    });
    const joinMs = await msOf(async () => {
      glbBytes = (await new ModelWorker().glb(tiles, images, box, world.name)).size;
    });
    const stlMs = await msOf(async () => {
      const worker = await opened();
      for (const tile of tilesOf(request)) for (const part of await worker.stlTriangles(tile)) stlBytes += part.length;
    });
    rounds.push({ meshMs, tilesMs, joinMs, glbBytes, stlMs, stlBytes });
  }
  return rounds;
}
