import type { Payload } from '../history/chunk-history';
import { columnBytes, readBiomeContainers, readChunk, readPlainColumn } from '../protocol/chunk-packet';
import { readLight } from '../protocol/light-packet';
import { PacketReader } from '../protocol/reader';
import { V1_9, V1_14, V1_16_2, V1_17, V1_19_3, V1_20, V1_20_2, V1_21_2 } from '../protocol/releases';
import type { PacketContext, PacketHandler } from './context';

/** The same in every version. */
const AIR_ID = 0;

export function addChunk(context: PacketContext, x: number, z: number, full: boolean, payload: Payload): void {
  const { terrain, history, time } = context;
  if (!full) terrain.update(time, x, z, payload);
  else {
    terrain.load(time, x, z, payload);
    if (!history.dimensions.has(terrain.dimension)) history.dimensions.set(terrain.dimension, time);
  }
}

/** `changes` holds x, y, z and state for each block. */
function setBlocks({ terrain, history, time }: PacketContext, changes: number[]): void {
  for (let i = 0; i < changes.length; i += 4) {
    if (terrain.setBlock(time, changes[i], changes[i + 1], changes[i + 2], changes[i + 3])) {
      history.activity.add(time, changes[i], changes[i + 1], changes[i + 2]);
    }
  }
}

function readPlainChunk(reader: PacketReader, context: PacketContext, x: number, z: number): void {
  const full = reader.bool();
  const mask = reader.u16();
  const data = reader.slice(reader.count());
  if (full && mask === 0) context.terrain.unload(context.time, x, z);
  else {
    readPlainColumn(data, mask, full);
    addChunk(context, x, z, full, context.payload('chunk', reader.pos - data.length, mask));
  }
}

function readChunkChanges(reader: PacketReader): number[] {
  const [x, z] = [reader.i32() * 16, reader.i32() * 16];
  const changes: number[] = [];
  for (let left = reader.count(); left > 0; left--) {
    const across = reader.u8();
    changes.push(x + (across >> 4), reader.u8(), z + (across & 15), reader.varint());
  }
  return changes;
}

function readSectionChanges(reader: PacketReader): number[] {
  const high = reader.i32();
  const low = reader.i32();
  const [x, y, z] = [(high >> 10) * 16, ((low << 12) >> 12) * 16, (((high << 22) | (low >>> 10)) >> 10) * 16];
  if (reader.protocol < V1_20) reader.bool();
  const changes: number[] = [];
  for (let left = reader.count(); left > 0; left--) {
    const record = reader.varlong();
    changes.push(x + ((record >> 8) & 15), y + (record & 15), z + ((record >> 4) & 15), Math.floor(record / 4096));
  }
  return changes;
}

export const terrainHandlers: Record<string, PacketHandler> = {
  map_chunk(reader, context) {
    const [x, z] = [reader.i32(), reader.i32()];
    if (reader.protocol < V1_9) return readPlainChunk(reader, context, x, z);
    const start = reader.pos;
    const { full } = readChunk(reader, context.terrain.shape);
    addChunk(context, x, z, full, context.payload('chunk', start));
  },

  map_chunk_bulk(reader, context) {
    const hasSky = reader.bool();
    const columns = reader.list(() => ({ x: reader.i32(), z: reader.i32(), mask: reader.u16() }));
    const payloads = columns.map(({ mask }) =>
      context.payload('chunk', reader.take(columnBytes(mask, true, hasSky)), mask),
    );
    for (const [i, { x, z }] of columns.entries()) addChunk(context, x, z, true, payloads[i]);
  },

  unload_chunk(reader, { terrain, time }) {
    const [first, second] = [reader.i32(), reader.i32()];
    if (reader.protocol >= V1_20_2) terrain.unload(time, second, first);
    else terrain.unload(time, first, second);
  },

  update_light(reader, context) {
    const [x, z] = [reader.varint(), reader.varint()];
    const start = reader.pos;
    readLight(reader);
    context.terrain.update(context.time, x, z, context.payload('light', start));
  },

  chunk_biomes(reader, context) {
    const updates = reader.list(() => {
      const [z, x] = [reader.i32(), reader.i32()];
      const data = reader.slice(reader.count());
      readBiomeContainers(new PacketReader(reader.protocol, data), context.terrain.shape);
      return { x, z, payload: context.payload('biomes', reader.pos - data.length) };
    });
    for (const { x, z, payload } of updates) context.terrain.update(context.time, x, z, payload);
  },

  block_change(reader, context) {
    setBlocks(context, [...reader.blockPosition(), reader.varint()]);
  },

  multi_block_change(reader, context) {
    setBlocks(context, reader.protocol >= V1_16_2 ? readSectionChanges(reader) : readChunkChanges(reader));
  },

  explosion(reader, context) {
    const { protocol } = reader;
    if (protocol >= V1_21_2) return;
    const round = protocol >= V1_14 ? Math.floor : Math.trunc;
    const [x, y, z] = [0, 1, 2].map(() => round(protocol >= V1_19_3 ? reader.f64() : reader.f32()));
    reader.take(4);
    const changes: number[] = [];
    for (let left = protocol >= V1_17 ? reader.count() : reader.i32(); left > 0; left--) {
      changes.push(x + reader.i8(), y + reader.i8(), z + reader.i8(), AIR_ID);
    }
    setBlocks(context, changes);
  },
};
