import { isCompound, numberAt } from '../../../nbt/plain';
import { type Column, stateAt } from '../../../voxel/column';
import { withBlockEntity } from '../../../voxel/legacy/block-entities';
import type { NumericBlocks } from '../../../voxel/legacy/blocks';
import { applyEdits, findShapes } from '../../../voxel/legacy/shapes';
import { AIR } from '../../../voxel/names';
import type { ChunkHistory, Payload } from '../history/chunk-history';
import { chunkKey } from '../history/dimension-history';
import { PacketReader } from '../protocol/reader';
import type { Recording } from '../recording';
import { ColumnBuilder } from './column-builder';
import type { ChunkMoment, TerrainMoment } from './terrain-moment';

/** With more light packets than this for one chunk, computing its light is quicker than reading them. */
const MAX_LIGHT_PACKETS = 12;

/** The client works out the light around a changed block by itself, so the recording's is out of date from then on. */
function hasStaleLight(terrain: TerrainMoment, { x, z, start }: ChunkHistory): boolean {
  for (let i = 0; i < 9; i++) {
    const near = terrain.at(x + (i % 3) - 1, z + Math.floor(i / 3) - 1);
    if (near && near.chunk.firstChangeTime <= terrain.time && near.events > near.chunk.countAt(start - 1)) return true;
  }
  return false;
}

function addBlockEntities(column: Column, reader: PacketReader, numeric: NumericBlocks): void {
  for (const entity of reader.list(() => reader.nbt()).filter(isCompound)) {
    const [x, y, z] = ['x', 'y', 'z'].map((axis) => numberAt(entity, axis) ?? 0);
    const before = stateAt(column, x, y, z);
    const state = withBlockEntity(before, entity, numeric);
    if (state !== before) applyEdits(column, [[x, y, z, state]]);
  }
}

async function assemble(recording: Recording, terrain: TerrainMoment, { chunk, events }: ChunkMoment): Promise<Column> {
  const { version } = recording.decoder.context;
  const all = chunk.payloads(events);
  const blocksOnly = all.filter(({ kind }) => kind !== 'light');
  const trustsLight = all.length - blocksOnly.length <= MAX_LIGHT_PACKETS && !hasStaleLight(terrain, chunk);
  const fetched = new Map<Payload, Uint8Array>();
  for (const payload of trustsLight ? all : blocksOnly) {
    fetched.set(payload, await recording.stream.read(payload.offset, payload.length));
  }
  const builder = new ColumnBuilder(version.protocol, terrain.history);
  const add = (payload: Payload): void => {
    const bytes = fetched.get(payload);
    if (bytes) builder.add(payload, bytes, payload === chunk.first[0]);
  };
  chunk.first.forEach(add);
  chunk.replay(events, (place, state) => builder.setBlock(place, state), add);
  const column = builder.finish(chunk.x, chunk.z, trustsLight);
  const { numeric } = terrain.history.names.blockStates;
  if (numeric)
    for (const list of builder.blockEntities)
      addBlockEntities(column, new PacketReader(version.protocol, list), numeric);
  return column;
}

/** Before 1.13 the shape of a fence, stair or door is not sent: it follows from its neighbours. */
async function addShapes(recording: Recording, terrain: TerrainMoment, column: Column): Promise<void> {
  const wanted = new Map<number, ChunkMoment | null>();
  const alone = findShapes(column, (x, _, z) => {
    wanted.set(chunkKey(x >> 4, z >> 4), terrain.at(x >> 4, z >> 4));
    return AIR;
  });
  const neighbours = new Map<number, Column | null>();
  for (const [key, moment] of wanted)
    neighbours.set(key, moment && (await assemble(recording, terrain, moment).catch(() => null)));
  const outside = (x: number, y: number, z: number): number => {
    const neighbour = neighbours.get(chunkKey(x >> 4, z >> 4));
    return neighbour ? stateAt(neighbour, x, y, z) : AIR;
  };
  applyEdits(column, neighbours.size === 0 ? alone : findShapes(column, outside));
}

export async function buildColumn(recording: Recording, terrain: TerrainMoment, moment: ChunkMoment): Promise<Column> {
  const column = await assemble(recording, terrain, moment);
  if (terrain.history.names.blockStates.numeric) await addShapes(recording, terrain, column);
  return column;
}
