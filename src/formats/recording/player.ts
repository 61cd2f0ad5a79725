import type { Camera } from '../../voxel/camera';
import type { ChunkPos } from '../../voxel/column';
import { type EntityFrame, POSE, POSE_SIZE } from '../../voxel/entity-frame';
import { EYE_HEIGHT, MS_PER_TICK, TICKS_PER_DAY } from '../../voxel/game';
import type { CameraPath } from './camera-path';
import type { Details, Marker } from './details';
import type { ActivityBar } from './history/activity';
import type { ChatLine } from './history/history';
import { type EntityPosition, frameAt, positionsAt } from './playback/poses';
import { RecordingSource } from './playback/recording-source';
import type { Recording } from './recording';

const ACTIVITY_BARS = 240;
/** The chunks round a player have mostly come this long after the first. */
const ARRIVAL_MS = 3000;

/** What does not change once a recording is open. */
export interface Overview {
  details: Details;
  protocol: number;
  version: string;
  markers: Marker[];
  cameraPaths: CameraPath[];
  /** The first moment with most of the terrain. */
  startMs: number;
}

/** What grows while it is indexed. */
export interface IndexStatus {
  durationMs: number;
  indexedMs: number;
  /** 0 to 1. */
  progress: number;
  packets: number;
  skippedPackets: number;
  dimensions: string[];
  players: string[];
  activity: ActivityBar[];
  newChat: ChatLine[];
}

/** All that is drawn of one moment. */
export interface Moment {
  time: number;
  dimension: string | null;
  /** Against the moment asked for before. */
  changes: ChunkPos[];
  entities: EntityFrame;
  /** The entity of the player who recorded, if it is among them. */
  selfId: number | null;
  /** Where that player is, even if they have no entity. */
  selfPlace: Camera | null;
  timeOfDay: number;
  rain: number;
  thunder: number;
}

/** Answers a viewer's questions about a recording that may still be being indexed. */
export class Player {
  readonly source: RecordingSource;
  private chatSent = 0;

  constructor(private readonly recording: Recording) {
    this.source = new RecordingSource(recording);
  }

  /** Resolves as soon as there is something to show. */
  async overview(): Promise<Overview> {
    const { recording } = this;
    const { history, details, markers, cameraPaths } = recording;
    await recording.until(() => history.dimensions.size > 0);
    const { protocol, name } = recording.decoder.context.version;
    const [first] = history.dimensions.keys();
    return { details, protocol, version: name, markers, cameraPaths, startMs: (await this.arrivalIn(first)) ?? 0 };
  }

  /** The first moment at which most of the terrain round the player has come, or null if they never go there. */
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
      players: [...new Set(history.playerNames.values())].filter((name) => name.trim() !== '').sort(),
      activity: history.activity.bars(ACTIVITY_BARS, durationMs),
      newChat,
    };
  }

  /** Waits for the index to reach `wanted`. A time outside the recording gives its nearer end. */
  async moment(wanted: number, keepUnloaded: boolean): Promise<Moment> {
    const { recording, source } = this;
    await recording.until(() => recording.indexedMs >= wanted);
    const { history } = recording;
    const time = Math.max(0, Math.min(wanted, recording.durationMs));
    const changes = source.moveTo(time, keepUnloaded);
    const clock = history.clock.at(time);
    const ticks = clock.ticks + (clock.rate * (time - clock.time)) / MS_PER_TICK;
    return {
      time,
      dimension: source.dimension,
      changes,
      ...this.people(time),
      timeOfDay: ((ticks % TICKS_PER_DAY) + TICKS_PER_DAY) % TICKS_PER_DAY,
      rain: history.rain.at(time),
      thunder: history.thunder.at(time),
    };
  }

  positions(time: number): EntityPosition[] {
    return positionsAt(this.recording.history, time);
  }

  /** The eyes of the player who recorded, with the terrain of that moment; or else a view over it, with none. */
  eyesAt(time: number): { camera: Camera; terrain: RecordingSource | null } | null {
    const terrain = new RecordingSource(this.recording);
    const [first] = terrain.moveTo(time);
    const { selfPlace } = this.people(time);
    if (selfPlace) return { camera: { ...selfPlace, y: selfPlace.y + EYE_HEIGHT }, terrain };
    return first ? { camera: { x: first[0] * 16, y: 140, z: first[1] * 16, yaw: 0, pitch: 45 }, terrain: null } : null;
  }

  private people(time: number): Pick<Moment, 'entities' | 'selfId' | 'selfPlace'> {
    const { history } = this.recording;
    const entities = frameAt(history, time);
    const joined = history.self.at(time);
    // A file that ReplayStudio has saved again may have the id with its bits flipped.
    const index = joined === null ? -1 : entities.ids.findIndex((id) => id === joined || id === ~joined);
    if (index < 0) return { entities, selfId: null, selfPlace: history.placed.at(time) };
    const [x, y, z, yaw, pitch] = [POSE.x, POSE.y, POSE.z, POSE.headYaw, POSE.pitch].map(
      (field) => entities.poses[index * POSE_SIZE + field],
    );
    return { entities, selfId: entities.ids[index], selfPlace: { x, y, z, yaw, pitch } };
  }
}
