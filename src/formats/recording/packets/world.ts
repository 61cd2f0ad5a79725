import { withNamespace } from '../../../voxel/state';
import { DimensionHistory } from '../history/dimension-history';
import type { WorldShape } from '../protocol/chunk-packet';
import type { PacketReader } from '../protocol/reader';
import {
  V1_9_1,
  V1_14,
  V1_15,
  V1_16,
  V1_16_2,
  V1_18,
  V1_19,
  V1_20_2,
  V1_20_5,
  V1_21_2,
  V26_1,
} from '../protocol/releases';
import type { PacketContext, PacketHandler } from './context';

interface Destination {
  dimension: string;
  shape: WorldShape;
}

const NUMBERED = new Map([
  [-1, 'minecraft:the_nether'],
  [0, 'minecraft:overworld'],
  [1, 'minecraft:the_end'],
]);
const [RAIN_STARTS, RAIN_STOPS, RAIN_LEVEL, THUNDER_LEVEL] = [1, 2, 7, 8];

function numbered(id: number, { registries }: PacketContext): Destination {
  const dimension = NUMBERED.get(id) ?? `minecraft:dim${id}`;
  return { dimension, shape: registries.shape(dimension) };
}

/** From 1.16: the dimension's type, then its name. */
function readDestination(reader: PacketReader, { registries }: PacketContext): Destination {
  const { protocol } = reader;
  if (protocol >= V1_16_2 && protocol < V1_19) {
    const element = reader.nbt();
    const dimension = withNamespace(reader.string());
    return { dimension, shape: registries.shape(dimension, element) };
  }
  const type = protocol >= V1_20_5 ? registries.typeName(reader.varint()) : withNamespace(reader.string());
  return { dimension: withNamespace(reader.string()), shape: registries.shape(type) };
}

function readJoin(reader: PacketReader, context: PacketContext): Destination & { viewDistance: number } {
  const { protocol } = reader;
  if (protocol < V1_16) {
    reader.u8();
    const destination = numbered(protocol < V1_9_1 ? reader.i8() : reader.i32(), context);
    if (protocol < V1_14) return { ...destination, viewDistance: Number.POSITIVE_INFINITY };
    reader.take(protocol < V1_15 ? 1 : 9);
    reader.skipCounted();
    return { ...destination, viewDistance: reader.varint() };
  }
  reader.take(protocol >= V1_20_2 ? 1 : protocol >= V1_16_2 ? 3 : 2);
  reader.list(() => reader.skipCounted());
  if (protocol >= V1_20_2) {
    reader.varint();
    const viewDistance = reader.varint();
    reader.varint();
    reader.take(3);
    return { ...readDestination(reader, context), viewDistance };
  }
  context.registries.addCodec(reader.nbt());
  const destination = readDestination(reader, context);
  reader.take(8);
  if (protocol >= V1_16_2) reader.varint();
  else reader.u8();
  return { ...destination, viewDistance: reader.varint() };
}

function viewRadius(viewDistance: number): number {
  return Math.max(2, viewDistance) + 3;
}

function enter({ dimension, shape }: Destination, radius: number, context: PacketContext): void {
  const { history, time, visited, registries, version } = context;
  history.terrain.latest?.unloadAll(time);
  history.entities.removeAll(time);
  // A server may use a name again for a world of another height.
  const key = `${dimension} ${shape.minSection} ${shape.sectionCount} ${shape.hasSky}`;
  let terrain = visited.get(key);
  if (!terrain) {
    const hasSeparateLight = version.protocol >= V1_14 && version.protocol < V1_18;
    terrain = new DimensionHistory(dimension, shape, context.names, registries.biomes, hasSeparateLight);
    visited.set(key, terrain);
  }
  terrain.view.set(time, { centre: null, radius });
  history.terrain.set(time, terrain);
  history.rain.set(time, 0);
  history.thunder.set(time, 0);
}

function readClock(reader: PacketReader, { registries }: PacketContext): { ticks: number; rate: number } | undefined {
  reader.take(8);
  if (reader.protocol >= V26_1) {
    const clocks = reader.list(() => ({
      id: reader.varint(),
      ticks: reader.varlong() + reader.f32(),
      rate: reader.f32(),
    }));
    return clocks.find(({ id }) => id === registries.dayClock);
  }
  const ticks = reader.i64();
  // A stopped clock used to be sent negated.
  return { ticks: Math.abs(ticks), rate: Number(reader.protocol >= V1_21_2 ? reader.bool() : ticks >= 0) };
}

export const configurationHandlers: Record<string, PacketHandler> = {
  registry_data(reader, { registries }) {
    if (reader.protocol >= V1_20_5) registries.readRegistry(reader);
    else registries.addCodec(reader.nbt());
  },

  finish_configuration(_, context) {
    context.phase = 'play';
  },
};

export const worldHandlers: Record<string, PacketHandler> = {
  login(reader, context) {
    const self = reader.i32();
    const { viewDistance, ...destination } = readJoin(reader, context);
    // Behind a proxy this may be another server, whose dimensions have the same names.
    context.visited.clear();
    enter(destination, viewRadius(viewDistance), context);
    context.history.self.set(context.time, self);
  },

  respawn(reader, context) {
    const destination = reader.protocol < V1_16 ? numbered(reader.i32(), context) : readDestination(reader, context);
    const { dimension, view } = context.terrain;
    if (destination.dimension !== dimension) enter(destination, view.latest.radius, context);
  },

  start_configuration(_, context) {
    context.phase = 'configuration';
  },

  update_view_position(reader, { terrain: { view }, time }) {
    view.set(time, { ...view.latest, centre: [reader.varint(), reader.varint()] });
  },

  update_view_distance(reader, { terrain: { view }, time }) {
    view.set(time, { ...view.latest, radius: viewRadius(reader.varint()) });
  },

  update_time(reader, context) {
    const clock = readClock(reader, context);
    if (clock) context.history.clock.set(context.time, { time: context.time, ticks: clock.ticks, rate: clock.rate });
  },

  game_state_change(reader, { history, time }) {
    const reason = reader.u8();
    const level = Math.max(0, Math.min(1, reader.f32()));
    if (reason === RAIN_STARTS || reason === RAIN_STOPS) history.rain.set(time, Number(reason === RAIN_STARTS));
    else if (reason === RAIN_LEVEL) history.rain.set(time, level);
    else if (reason === THUNDER_LEVEL) history.thunder.set(time, level);
  },

  position(reader, { history, time }) {
    const isNew = reader.protocol >= V1_21_2;
    if (isNew) reader.varint();
    const [x, y, z] = [reader.f64(), reader.f64(), reader.f64()];
    if (isNew) reader.take(24);
    const [yaw, pitch] = [reader.f32(), reader.f32()];
    const relativeAxes = (isNew ? reader.i32() : reader.u8()) & 7;
    if (relativeAxes === 0) history.placed.set(time, { x, y, z, yaw, pitch });
  },
};
