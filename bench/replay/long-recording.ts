import { createWriteStream } from 'node:fs';
import { Writable } from 'node:stream';
import { TextReader, ZipWriter } from '@zip.js/zip.js';
import { chunkBody } from '../../src/formats/recording/writing/chunk-body';
import { Recorder } from '../../src/formats/recording/writing/recorder';
import { sampleColumns } from '../../src/formats/registry';
import { Actor } from '../../src/formats/sample/recording/actors';
import type { Vec3 } from '../../src/voxel/camera';
import type { ChunkPos } from '../../src/voxel/column';
import { MS_PER_TICK } from '../../src/voxel/game';
import { SELF_ID } from '../../src/world/recording-writer';

const VIEW_DISTANCE = 10;
/** This many by this many of the sample world's chunks repeat for ever. */
const TILE = 12;
const MOB_LIFE_TICKS = 1200;
const MOB_TYPES = ['zombie', 'cow', 'sheep', 'skeleton', 'villager', 'chicken'];
const BLOCKS = ['oak_planks', 'glass', 'stone_bricks', 'air'];
/** With 150 mobs' third of a gigabyte, an hour comes to over one. */
const CHUNK_BYTES_PER_TICK = 10_500;
const PIECE_BYTES = 4 << 20;

/** A player flies east over repeating terrain among mobs that come and go, and a block changes every tick. */
async function* streamOf(recorder: Recorder, minutes: number, mobCount: number): AsyncGenerator<Uint8Array> {
  const bodies: Uint8Array[] = [];
  const tile = Array.from({ length: TILE * TILE }, (_, i): ChunkPos => [i % TILE, Math.floor(i / TILE)]);
  const columns = await sampleColumns();
  await columns.read(tile, (column) => {
    bodies[column.z * TILE + column.x] = chunkBody(column, recorder.ids);
  });
  const side = 2 * VIEW_DISTANCE + 1;
  const meanBytes = bodies.reduce((sum, body) => sum + body.length, 0) / bodies.length;
  const speed = (16 * CHUNK_BYTES_PER_TICK) / (side * meanBytes);
  const start = { x: VIEW_DISTANCE * 16, y: 150, z: VIEW_DISTANCE * 16, yaw: -90, pitch: 20 };
  const mobs: { actor: Actor; home: Vec3 }[] = [];
  let loadedRows = 0;
  let nextId = 100;
  recorder.spawnPlayer(SELF_ID, 'Flier', start);
  for (let tick = 0; tick <= (minutes * 60_000) / MS_PER_TICK; tick++) {
    const x = start.x + tick * speed;
    recorder.time = tick * MS_PER_TICK;
    recorder.move(SELF_ID, { ...start, x });
    for (; loadedRows <= (x >> 4) + VIEW_DISTANCE; loadedRows++) {
      for (let z = 0; z < side; z++) {
        recorder.chunk(loadedRows, z, bodies[(z % TILE) * TILE + (loadedRows % TILE)]);
        if (loadedRows >= side) recorder.unload(loadedRows - side, z);
      }
    }
    for (let i = 0; i < mobCount; i++) {
      if (!mobs[i] || (tick + i * 8) % MOB_LIFE_TICKS === 0) {
        const home: Vec3 = [x + ((nextId * 37) % 160), 140, start.z - 60 + ((nextId * 53) % 120)];
        if (mobs[i]) recorder.remove(mobs[i].actor.id);
        mobs[i] = { actor: new Actor(recorder, nextId++, { ...start, x: home[0], y: home[1], z: home[2] }), home };
        recorder.spawn(mobs[i].actor.id, MOB_TYPES[i % MOB_TYPES.length], mobs[i].actor.pose);
      }
      const { actor, home } = mobs[i];
      const goal: Vec3 = [home[0] + 9 * Math.sin(tick / (31 + i)), home[1], home[2] + 9 * Math.cos(tick / (47 + i))];
      actor.step(goal, goal, 0.2);
    }
    recorder.setBlock(
      Math.floor(x) + (tick % 7),
      130 + (tick % 5),
      start.z + (tick % 11),
      BLOCKS[tick % BLOCKS.length],
    );
    if (recorder.length >= PIECE_BYTES) yield recorder.take();
  }
  yield recorder.take();
}

/** Writes an `.mcpr`, and returns its unpacked size. */
export async function writeLongRecording(path: string, minutes: number, mobCount = 150): Promise<number> {
  const recorder = await Recorder.start(VIEW_DISTANCE);
  const pieces = streamOf(recorder, minutes, mobCount);
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const zip = new ZipWriter(Writable.toWeb(createWriteStream(path)) as WritableStream, { useWebWorkers: false });
  const { uncompressedSize } = await zip.add('recording.tmcpr', stream);
  await zip.add('metaData.json', new TextReader(JSON.stringify(recorder.metadata('Benchmark'))));
  await zip.close();
  return uncompressedSize;
}
