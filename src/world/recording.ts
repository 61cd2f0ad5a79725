import type { FileTree, TreeSpec } from '../files/file-tree';
import type { Camera, Vec3 } from '../voxel/camera';
import type { ChunkPos, ColumnSource } from '../voxel/column';
import type { EntityFrame, EntityPosition } from '../voxel/entity-frame';
import type { ReportProblem } from '../voxel/problem';
import type { CameraPath } from './camera-path';

/** One way of storing recordings. Its calls reject with a message for the user. */
export interface RecordingFormat {
  /** Quick, for a list to choose from. */
  readDetails(tree: FileTree, location: RecordingLocation): Promise<RecordingDetails>;
  open(tree: FileTree, location: RecordingLocation, report: ReportProblem): Promise<RecordingReader>;
  /** A copy of the recording that its own mod opens with this path. */
  copyWithPath?(tree: FileTree, location: RecordingLocation, path: CameraPath): Promise<Blob>;
}

/** A format as the registry lists it: enough to find its recordings without loading it. */
export interface RecordingFormatEntry {
  /** Matches the names of its own kinds of zip. */
  archives?: RegExp;
  /** Matches a file that makes its folder, or the zip that has it at the top, a recording. */
  mainFiles: RegExp;
  /** Matches the other files that are read, by their path below that folder. */
  otherFiles: RegExp;
  /** Matches files that lie outside a recording but may belong to it. One beside it is tested by its name alone. */
  companions?: RegExp;
  /** Matches the end of a path that is left out of the recording's name. */
  nameSuffix: RegExp;
  load(): Promise<RecordingFormat>;
}

export interface RecordingLocation {
  /** Its id in the registry. */
  format: string;
  tree: TreeSpec;
  /** Of its zip, or of its main file if it is unpacked. */
  path: string;
  isUnpacked: boolean;
  /** The path without the format's usual ending. */
  name: string;
  size: number;
  /** Unix milliseconds. */
  modified: number | null;
}

/** An open recording. Moments can be asked for while `index` is still running. */
export interface RecordingReader {
  /** The terrain at the moment last asked for. */
  readonly columns: ColumnSource;
  /** Reads the file once, or only past `untilMs`. Never rejects: it goes as far as it can, and reports why. */
  index(untilMs?: number): Promise<void>;
  /** Resolves as soon as there is something to show. */
  overview(): Promise<RecordingOverview>;
  status(): IndexStatus;
  /** Waits for the index to reach `time`. A time outside the recording gives its nearer end. */
  moment(time: number, keepUnloaded: boolean): Promise<Moment>;
  /** The entities at their last recorded positions, without smoothing. */
  positions(time: number): EntityPosition[];
  /** When most of the terrain round the player has first come in a dimension, or null if they never go there. */
  arrivalIn(dimension: string): Promise<number | null>;
  /** The recording player's eyes, with the terrain of that moment. With no such player, a view from above. */
  viewpointAt(time: number): { camera: Camera; columns: ColumnSource | null } | null;
}

export interface RecordingDetails {
  /** 0 when it is not known. */
  durationMs: number;
  /** Unix milliseconds. */
  date: number | null;
  gameVersion: string | null;
  /** A server's name or address, or a world's name. */
  place: string | null;
  placeKind: 'World' | 'Server' | 'Place';
  /** The names that its world may have, to tell whether an open save is that world. */
  worldNames: string[];
  generator: string | null;
}

export interface Marker {
  time: number;
  name: string;
  camera: Camera | null;
}

/** A resource pack that the server sent, stored inside the recording. */
export interface RecordedPack {
  name: string;
  tree: TreeSpec;
}

/** What does not change once a recording is open. */
export interface RecordingOverview {
  details: RecordingDetails;
  protocol: number;
  version: string;
  /** In order of time. */
  markers: Marker[];
  cameraPaths: CameraPath[];
  /** Strongest first. */
  packs: RecordedPack[];
  /** The first moment with most of the terrain. */
  startMs: number;
}

export interface ChatLine {
  time: number;
  text: string;
}

export interface ActivityBar {
  changes: number;
  /** One of the blocks that changed in its busiest moment. */
  place: Vec3 | null;
}

/** What has been indexed so far. */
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
  /** Since the last status. */
  newChat: ChatLine[];
}

/** All that is drawn of one moment. */
export interface Moment {
  time: number;
  dimension: string | null;
  /** The chunks that differ from the moment asked for before; in another dimension, all of them. */
  changes: ChunkPos[];
  entities: EntityFrame;
  /** The entity of the player who recorded, if it is among them. */
  selfId: number | null;
  /** Where that player's feet are, even if they have no entity. */
  selfPlace: Camera | null;
  timeOfDay: number;
  rain: number;
  thunder: number;
}
