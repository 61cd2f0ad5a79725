import { fieldOf, listOf, numberOf } from '../../files/json-values';
import type { Camera } from '../../voxel/camera';

/** What `metaData.json` says. */
export interface Details {
  protocol: number | null;
  formatVersion: number | null;
  /** 0 when it is not known. */
  durationMs: number;
  /** Unix milliseconds. */
  date: number | null;
  gameVersion: string | null;
  /** A server's name or address, or a world's name. */
  place: string | null;
  singleplayer: boolean;
  generator: string | null;
}

export interface Marker {
  time: number;
  name: string;
  camera: Camera | null;
}

/** Before format 10 there is no `protocol`, and each format is one game version. */
const PROTOCOL_OF_FORMAT = [47, 47, 110, 210, 315, 316, 335, 338, 5, 340];
const MAX_TIME = 2 ** 31 - 1;
const LAST_DATE = 8.64e15;
const MAX_MARKERS = 2000;
const EDIT_MARKERS = new Map([
  ['_RM_START_CUT', 'Cut begins'],
  ['_RM_END_CUT', 'Cut ends'],
  ['_RM_SPLIT', 'Split'],
]);

export function parseDetails(json: unknown): Details {
  const field = (key: string): unknown => fieldOf(json, key);
  const formatVersion = numberOf(field('fileFormatVersion')) ?? null;
  const date = numberOf(field('date')) ?? 0;
  // The very first format did not number itself.
  const isFirstFormat = formatVersion === null && /^1\.8\b/.test(textOf(field('mcversion')) ?? '');
  return {
    protocol: numberOf(field('protocol')) || (PROTOCOL_OF_FORMAT[isFirstFormat ? 0 : (formatVersion ?? -1)] ?? null),
    formatVersion,
    durationMs: Math.max(0, Math.min(MAX_TIME, numberOf(field('duration')) ?? 0)),
    date: date > 0 && date < LAST_DATE ? date : null,
    gameVersion: textOf(field('mcversion')),
    place: textOf(field('customServerName')) ?? textOf(field('serverName')),
    singleplayer: field('singleplayer') === true,
    generator: textOf(field('generator')),
  };
}

/** In order of time. */
export function parseMarkers(json: unknown): Marker[] {
  const markers = listOf(json).flatMap((entry): Marker[] => {
    const time = numberOf(fieldOf(entry, 'realTimestamp'));
    if (time === undefined || time < 0) return [];
    const name = textOf(fieldOf(entry, 'value', 'name')) ?? 'Marker';
    const [x, y, z, yaw, pitch] = ['x', 'y', 'z', 'yaw', 'pitch'].map(
      (key) => numberOf(fieldOf(entry, 'value', 'position', key)) ?? 0,
    );
    return [{ time, name: EDIT_MARKERS.get(name) ?? name, camera: x || y || z ? { x, y, z, yaw, pitch } : null }];
  });
  return markers.sort((a, b) => a.time - b.time).slice(0, MAX_MARKERS);
}

function textOf(value: unknown): string | null {
  return typeof value === 'string' && value !== '' ? value.slice(0, 200) : null;
}
