import type { TreeSpec } from '../../files/file-tree';

export const STREAM_NAME = 'recording.tmcpr';

/** Where a recording lies: a zip, or a bare stream with the other entries beside it. */
export interface RecordingLocation {
  tree: TreeSpec;
  path: string;
  size: number;
  /** Unix milliseconds. */
  modified: number | null;
}

export function isBareStream(path: string): boolean {
  return /\.tmcpr$/i.test(path);
}

/** By its name alone. A browser adds `.zip` to some downloads. */
export function isRecordingPath(path: string): boolean {
  return /\.(t?mcpr|mcpr\.(zip|tmp|del))$/i.test(path);
}

/** The path without the parts that every recording has. */
export function recordingName(path: string): string {
  return path.replace(/\/(changed\/)?recording\.tmcpr$/i, '').replace(/\.mcpr$/i, '');
}
