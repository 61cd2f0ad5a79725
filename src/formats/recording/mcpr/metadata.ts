import { fieldOf, listOf, numberOf } from '../../../files/json-values';
import { EYE_HEIGHT } from '../../../voxel/game';
import type { Marker, RecordingDetails } from '../../../world/recording';
import { MAX_TIME_MS, shortText, sortedMarkers } from '../archive/json';

/** What `metaData.json` says. */
export interface McprDetails extends RecordingDetails {
  protocol: number | null;
  formatVersion: number | null;
}

/** Before format 10 there is no `protocol`, and each format is one game version. */
const PROTOCOL_OF_FORMAT = [47, 47, 110, 210, 315, 316, 335, 338, 5, 340];
const LAST_DATE = 8.64e15;
/** What ServerReplay writes as `customServerName` unless it is told otherwise. The world's name is in `serverName`. */
const DEFAULT_SERVER_NAME = 'Server';
const EDIT_MARKERS = new Map([
  ['_RM_START_CUT', 'Cut begins'],
  ['_RM_END_CUT', 'Cut ends'],
  ['_RM_SPLIT', 'Split'],
]);

export function parseDetails(json: unknown): McprDetails {
  const field = (key: string): unknown => fieldOf(json, key);
  const formatVersion = numberOf(field('fileFormatVersion')) ?? null;
  const date = numberOf(field('date')) ?? 0;
  // The very first format did not number itself.
  const isFirstFormat = formatVersion === null && /^1\.8\b/.test(shortText(field('mcversion')) ?? '');
  const [customName, name] = [shortText(field('customServerName')), shortText(field('serverName'))];
  return {
    protocol: numberOf(field('protocol')) || (PROTOCOL_OF_FORMAT[isFirstFormat ? 0 : (formatVersion ?? -1)] ?? null),
    formatVersion,
    durationMs: Math.max(0, Math.min(MAX_TIME_MS, numberOf(field('duration')) ?? 0)),
    date: date > 0 && date < LAST_DATE ? date : null,
    gameVersion: shortText(field('mcversion')),
    place: (customName === DEFAULT_SERVER_NAME ? name : null) ?? customName ?? name,
    placeKind: field('singleplayer') === true ? 'World' : 'Server',
    worldNames: [name, customName].filter((text) => text !== null),
    generator: shortText(field('generator')),
  };
}

export function parseMarkers(json: unknown): Marker[] {
  const markers = listOf(json).flatMap((entry): Marker[] => {
    const time = numberOf(fieldOf(entry, 'realTimestamp'));
    if (time === undefined || time < 0) return [];
    const name = shortText(fieldOf(entry, 'value', 'name')) ?? 'Marker';
    const [x, y, z, yaw, pitch] = ['x', 'y', 'z', 'yaw', 'pitch'].map(
      (key) => numberOf(fieldOf(entry, 'value', 'position', key)) ?? 0,
    );
    const camera = x || y || z ? { x, y: y + EYE_HEIGHT, z, yaw, pitch } : null;
    return [{ time, name: EDIT_MARKERS.get(name) ?? name, camera }];
  });
  return sortedMarkers(markers);
}
