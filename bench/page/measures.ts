import { expose } from 'comlink';
import { decode } from 'nbt-ts';
import { inflate } from 'pako';
import { BlockTable } from '../../src/blocks/block-table';
import { builtInLook } from '../../src/blocks/built-in';
import { REGION_LEVEL } from '../../src/voxel/tile';
import { builderFor, fullDetail } from './full-detail';
import { modelRounds } from './model-rounds';

const ROUNDS = 7;
const ZLIB = 2;

/** Returns the number of chunks. */
function inflateAndDecode(region: Uint8Array): number {
  const view = new DataView(region.buffer);
  let chunks = 0;
  for (let slot = 0; slot < 1024; slot++) {
    const start = (view.getUint32(slot * 4) >>> 8) * 4096;
    if (start === 0) continue;
    const stored = region.subarray(start + 5, start + 4 + view.getUint32(start));
    const nbt = region[start + 4] === ZLIB ? inflate(stored) : stored;
    decode(nbt);
    chunks++;
  }
  return chunks;
}

async function timed<T>(work: () => T | Promise<T>): Promise<T & { ms: number }> {
  const start = performance.now();
  return { ...(await work()), ms: performance.now() - start };
}

const measures = {
  modelRounds,

  /** Reading the files is not timed. */
  async baseline(files: File[]) {
    const total = { chunks: 0, ms: 0 };
    for (const file of files) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const { chunks, ms } = await timed(() => ({ chunks: inflateAndDecode(bytes) }));
      total.chunks += chunks;
      total.ms += ms;
    }
    return total;
  },

  /** The measures take turns, so that a busy moment of the machine falls on them alike. */
  async oneThread([file]: File[]) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const table = new BlockTable(builtInLook);
    const tile = { level: REGION_LEVEL, x: 0, z: 0 };
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      const baseline = await timed(() => ({ chunks: inflateAndDecode(bytes) }));
      const far = await timed(async () => {
        await builderFor(bytes, table).run({ kind: 'voxels', tile, origin: { kind: 'chunks' }, wantsMesh: true });
        return { chunks: baseline.chunks };
      });
      const withCaves = await timed(() => fullDetail(builderFor(bytes, table), true));
      const withoutCaves = await timed(() => fullDetail(builderFor(bytes, table), false));
      rounds.push({ baseline, far, withCaves, withoutCaves });
    }
    return rounds;
  },
};

export type Measures = typeof measures;
expose(measures);
