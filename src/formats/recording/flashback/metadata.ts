import { fieldOf, isObject, listOf, numberOf, objectOf } from '../../../files/json-values';
import { MS_PER_TICK } from '../../../voxel/game';
import type { Marker, RecordingDetails } from '../../../world/recording';
import type { RecordingFiles } from '../archive/files';
import { MAX_TIME_MS, readJson, shortText, sortedMarkers, type Warn } from '../archive/json';
import { PROTOCOLS, versionName } from '../protocol/version';

const MAX_PARTS = 10_000;

/** One `.flashback` file: a snapshot of the world, then up to five minutes of actions. */
export interface Part {
  name: string;
  /** Null if the metadata does not say. */
  durationMs: number | null;
  /** It does not follow on from the part before, so its snapshot must be played. */
  forcesSnapshot: boolean;
}

/** What `metadata.json` says. */
export interface FlashbackMetadata {
  uuid: string | null;
  protocol: number | null;
  /** In the order of playing. */
  parts: Part[];
  /** Parts at the end are listed but were never written, or only the backup of the metadata was left. */
  isUnfinished: boolean;
  details: RecordingDetails;
  markers: Marker[];
}

function parseParts(chunks: unknown): Part[] {
  const entries = Object.entries(objectOf(chunks));
  if (entries.length > MAX_PARTS) throw new Error('it has more than 10,000 parts, which is the limit');
  return entries.map(([name, part]) => {
    const ticks = numberOf(fieldOf(part, 'duration')) ?? -1;
    const durationMs = ticks >= 0 ? Math.floor(ticks) * MS_PER_TICK : null;
    return { name, durationMs, forcesSnapshot: fieldOf(part, 'forcePlaySnapshot') === true };
  });
}

/** A marker has a place but no direction, so its camera looks at the place from close by. */
function parseMarkers(markers: unknown): Marker[] {
  const parsed = Object.entries(objectOf(markers)).flatMap(([key, marker]): Marker[] => {
    const tick = numberOf(key) ?? -1;
    const [x, y, z] = listOf(fieldOf(marker, 'position', 'position')).map(numberOf);
    const hasPlace = x !== undefined && y !== undefined && z !== undefined;
    const camera = hasPlace ? { x, y: y + 3, z: z - 5, yaw: 0, pitch: 30 } : null;
    const name = shortText(fieldOf(marker, 'description')) ?? 'Marker';
    return tick >= 0 ? [{ time: Math.min(MAX_TIME_MS, tick * MS_PER_TICK), name, camera }] : [];
  });
  return sortedMarkers(parsed);
}

export async function readMetadata(files: RecordingFiles, warn: Warn): Promise<FlashbackMetadata> {
  const current = await readJson(files, 'metadata.json', warn);
  const isCurrent = isObject(fieldOf(current, 'chunks'));
  const json = objectOf(isCurrent ? current : await readJson(files, 'metadata.json.old', warn));
  if (!isObject(json.chunks)) throw new Error('its metadata.json is missing, is not valid JSON or lists no parts');
  const listed = parseParts(json.chunks);
  const parts = listed.slice(0, listed.findLastIndex(({ name }) => files.has(name)) + 1);
  const [gameVersion, place] = [shortText(json.version_string), shortText(json.world_name)];
  const isOfVersion = (protocol: number): boolean | undefined =>
    versionName(protocol)
      ?.split(' to ')
      .includes(gameVersion ?? '');
  const durationMs = parts.reduce((sum, part) => sum + (part.durationMs ?? 0), 0);
  return {
    uuid: shortText(json.uuid),
    protocol: numberOf(json.protocol_version) || (PROTOCOLS.find(isOfVersion) ?? null),
    parts,
    isUnfinished: !isCurrent || parts.length < listed.length,
    markers: parseMarkers(json.markers),
    details: {
      durationMs: Math.min(MAX_TIME_MS, durationMs),
      date: null,
      gameVersion,
      place,
      placeKind: 'Place',
      worldNames: place ? [place] : [],
      generator: files.has('arcade_replay_meta.json') ? 'ServerReplay' : 'Flashback',
    },
  };
}
