import type { Camera, Vec3 } from '../../voxel/camera';
import { type EntityPosition, placeInFrame } from '../../voxel/entity-frame';
import { EYE_HEIGHT, MS_PER_TICK, TICKS_PER_DAY } from '../../voxel/game';
import type { IndexStatus, Moment, RecordingOverview, RecordingReader } from '../../world/recording';
import { frameAt, positionsAt } from './playback/poses';
import { RecordingSource } from './playback/recording-source';
import type { Recording } from './recording';

const ACTIVITY_BARS = 240;
/** The chunks round a player have mostly come this long after the first. */
const ARRIVAL_MS = 3000;

function viewOver([x, y, z]: Vec3): Camera {
  return { x, y: y + 24, z: z - 40, yaw: 0, pitch: 40 };
}

/** Answers a viewer's questions from the index of a recording of packets. */
export class PacketRecordingReader implements RecordingReader {
  readonly columns: RecordingSource;
  private chatSent = 0;

  constructor(readonly recording: Recording) {
    this.columns = new RecordingSource(recording);
  }

  index(untilMs?: number): Promise<void> {
    return this.recording.index(untilMs);
  }

  async overview(): Promise<RecordingOverview> {
    const { recording } = this;
    const { details, markers, cameraPaths, packs } = recording.container;
    await recording.until(() => recording.history.dimensions.size > 0);
    const { protocol, name } = recording.decoder.context.version;
    const [first] = recording.history.dimensions.keys();
    const startMs = (await this.arrivalIn(first)) ?? 0;
    return { details, protocol, version: name, markers, cameraPaths, packs, startMs };
  }

  async arrivalIn(dimension: string): Promise<number | null> {
    const { recording } = this;
    const { history } = recording;
    await recording.until(() => recording.indexedMs >= (history.dimensions.get(dimension) ?? Infinity) + ARRIVAL_MS);
    const first = history.dimensions.get(dimension);
    if (first === undefined) return null;
    const times = Array.from({ length: 13 }, (_, i) => Math.min(recording.durationMs, first + (i * ARRIVAL_MS) / 12));
    const counts = times.map((time) => {
      const terrain = history.terrain.at(time);
      return terrain?.dimension === dimension ? terrain.loadedAt(time).length : 0;
    });
    return times[counts.findIndex((count) => count >= 0.8 * Math.max(...counts))];
  }

  status(): IndexStatus {
    const { durationMs, indexedMs, progress, history, decoder } = this.recording;
    const newChat = history.chat.slice(this.chatSent);
    this.chatSent = history.chat.length;
    return {
      durationMs,
      indexedMs,
      progress,
      packets: decoder.packets,
      skippedPackets: decoder.failed,
      dimensions: [...history.dimensions.keys()],
      players: [...new Set(history.playerNames.values())],
      activity: history.activity.bars(ACTIVITY_BARS, durationMs),
      newChat,
    };
  }

  async moment(wanted: number, keepUnloaded: boolean): Promise<Moment> {
    const { recording, columns } = this;
    await recording.until(() => recording.indexedMs >= wanted);
    const { history } = recording;
    const time = Math.max(0, Math.min(wanted, recording.durationMs));
    const changes = columns.moveTo(time, keepUnloaded);
    const clock = history.clock.at(time);
    const ticks = clock.ticks + (clock.rate * (time - clock.time)) / MS_PER_TICK;
    return {
      time,
      dimension: columns.dimension,
      changes,
      ...this.entitiesAt(time),
      timeOfDay: ((ticks % TICKS_PER_DAY) + TICKS_PER_DAY) % TICKS_PER_DAY,
      rain: history.rain.at(time),
      thunder: history.thunder.at(time),
    };
  }

  positions(time: number): EntityPosition[] {
    return positionsAt(this.recording.history, time);
  }

  viewpointAt(time: number): { camera: Camera; columns: RecordingSource | null } | null {
    const { areaCentre } = this.recording.history;
    if (areaCentre) return { camera: viewOver(areaCentre), columns: null };
    const columns = new RecordingSource(this.recording);
    const [first] = columns.moveTo(time);
    const { selfPlace } = this.entitiesAt(time);
    if (selfPlace) return { camera: { ...selfPlace, y: selfPlace.y + EYE_HEIGHT }, columns };
    return first ? { camera: { x: first[0] * 16, y: 140, z: first[1] * 16, yaw: 0, pitch: 45 }, columns: null } : null;
  }

  private entitiesAt(time: number): Pick<Moment, 'entities' | 'selfId' | 'selfPlace'> {
    const { history } = this.recording;
    const alive = history.entities.lifetimes.at(time);
    const entities = frameAt(history, time, alive);
    const joined = history.self.at(time);
    // Saving a file again makes ReplayMod flip the bits of the id in the join packet, or replace it with a constant.
    let index = joined === null ? -1 : alive.findIndex(({ id }) => id === joined || id === ~joined);
    if (index < 0) index = alive.findIndex(({ uuid }) => uuid !== null && uuid === history.selfUuid);
    if (index >= 0) return { entities, selfId: entities.ids[index], selfPlace: placeInFrame(entities, index) };
    return { entities, selfId: null, selfPlace: history.areaCentre ? null : history.placed.at(time) };
  }
}
