import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { installOnDemand } from '../../scripts/on-demand';
import { type ChunkPos, type Column, stateAt } from '../../src/voxel/column';
import { states } from '../../src/voxel/names';
import { parseState } from '../../src/voxel/state';
import { atLeast, type Bench, median } from '../bench';
import { sourceFor } from '../page/full-detail';
import { regionsOf } from '../worlds';

/** The newest that prismarine-viewer draws. Blocks added since are air to it. */
const PEER_VERSION = '1.21.4';
/** It draws nothing below Y 0, so its copy of the terrain is raised. */
const LIFT = 64;
const HEIGHT = 256;
const ROUNDS = 15;
/** The 16 × 16 chunks that `fullDetail` meshes, and the ring round them that both sides load. */
const CHUNKS = Array.from({ length: 18 * 18 }, (_, i): ChunkPos => [7 + (i % 18), 7 + Math.floor(i / 18)]);
const isMeshed = (x: number, z: number): boolean => Math.min(x, z) >= 8 && Math.max(x, z) < 24;

/** Its own input: chunks as prismarine-chunk's JSON. Making them is not timed. */
async function peerChunks(
  peer: NodeJS.Require,
  bytes: Uint8Array,
): Promise<{ x: number; z: number; json: string; top: number }[]> {
  const Chunk = peer('prismarine-chunk')(PEER_VERSION);
  const Block = peer('prismarine-block')(PEER_VERSION);
  const { blocksByName } = peer('minecraft-data')(PEER_VERSION);
  const ids: number[] = [];
  function peerId(state: number): number {
    const { name, properties } = parseState(states.name(state));
    const block = blocksByName[name.replace('minecraft:', '')];
    return block ? Block.fromProperties(block.id, properties, 0).stateId : 0;
  }
  function convert(column: Column): { json: string; top: number } {
    const chunk = new Chunk();
    let top = 0;
    for (let i = 0; i < HEIGHT * 256; i++) {
      const place = { x: i & 15, y: i >> 8, z: (i >> 4) & 15 };
      const state = stateAt(column, place.x, place.y - LIFT, place.z);
      ids[state] ??= peerId(state);
      if (ids[state] === 0) continue;
      chunk.setBlockStateId(place, ids[state]);
      top = place.y;
    }
    return { json: chunk.toJson(), top };
  }
  const chunks: { x: number; z: number; json: string; top: number }[] = [];
  await sourceFor(bytes).read(CHUNKS, (column) => chunks.push({ x: column.x, z: column.z, ...convert(column) }));
  return chunks;
}

/** As it is shipped. The loader that runs these sources adds work of its own to every closure. */
async function bundled({ scratch }: Bench): Promise<typeof import('../page/rounds')> {
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: 'bench/page/rounds.ts',
      outDir: join(scratch, 'bundled'),
      rolldownOptions: { output: { entryFileNames: 'rounds.mjs' } },
    },
  });
  return import(pathToFileURL(join(scratch, 'bundled/rounds.mjs')).href);
}

/** Both sides run here in Node, on one thread. */
export default async function peerViewer(bench: Bench): Promise<void> {
  const peer = installOnDemand('prismarine-viewer@1.33.0');
  const bytes = readFileSync((await regionsOf(await bench.world(2)))[0].path);
  const ours = await (await bundled(bench)).fullDetailRounds(bytes, ROUNDS);

  const chunks = await peerChunks(peer, bytes);
  const { getSectionGeometry } = peer('prismarine-viewer/viewer/lib/models');
  const models = peer(`prismarine-viewer/public/blocksStates/${PEER_VERSION}.json`);
  const world = new (peer('prismarine-viewer/viewer/lib/world').World)(PEER_VERSION);
  const start = performance.now();
  let peerBytes = 0;
  for (const { x, z, json } of chunks) world.addColumn(x * 16, z * 16, json);
  for (const { x, z, top } of chunks.filter((chunk) => isMeshed(chunk.x, chunk.z))) {
    for (let y = 0; y <= top; y += 16) {
      const { positions, normals, colors, uvs, indices } = getSectionGeometry(x * 16, y, z * 16, world, models);
      peerBytes += (positions.length + normals.length + colors.length + uvs.length) * 4 + indices.length * 2;
    }
  }
  const peerMs = performance.now() - start;

  const [ms, count] = [median(ours.map((round) => round.ms)), ours[0].chunks];
  const [faster, smaller] = [peerMs / ms, peerBytes / ours[0].bytes];
  const times = `${(ms / count).toFixed(2)} against ${(peerMs / count).toFixed(0)} ms, ${faster.toFixed(0)}×`;
  const sizes = `${(ours[0].bytes / count / 1e3).toFixed(0)} against ${(peerBytes / count / 1e3).toFixed(0)} kB, ${smaller.toFixed(0)}×`;
  bench.row('Load and mesh a chunk, against prismarine-viewer', times, atLeast(faster, 75, '× faster'));
  bench.row('  GPU bytes a chunk', sizes, atLeast(smaller, 10, '× fewer'));
}
