import type { Camera } from '../voxel/camera';
import type { Column } from '../voxel/column';
import type { Marker } from './recording';

/** The entity id of the player who records. */
export const SELF_ID = 1;

/** Makes a recording of the overworld. An entity's pose is its feet, and a camera's the eye. */
export interface RecordingWriter {
  /** The time of what is written next. */
  time: number;
  column(column: Column): void;
  setBlock(x: number, y: number, z: number, state: string): void;
  timeOfDay(ticks: number): void;
  say(text: string): void;
  spawn(id: number, type: string, pose: Camera): void;
  spawnPlayer(id: number, name: string, pose: Camera): void;
  /** By less than eight blocks. */
  move(id: number, pose: Camera): void;
  swing(id: number): void;
  dyeSheep(id: number, dye: number): void;
  /** The recording's files by name. */
  finish(extras: RecordingExtras): Record<string, BlobPart>;
}

export interface RecordingExtras {
  worldName: string;
  markers: Marker[];
  /** A smooth flight through evenly timed views, which shows the whole recording in `durationMs`. */
  flight: { name: string; durationMs: number; views: Camera[] };
}
