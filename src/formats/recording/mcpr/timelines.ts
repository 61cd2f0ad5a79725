import { fieldOf, listOf, numberOf, objectOf } from '../../../files/json-values';
import { EYE_HEIGHT } from '../../../voxel/game';
import {
  type CameraPath,
  durationOf,
  inOrder,
  type Keyframe,
  MAX_KEYFRAMES,
  SEGMENTS,
  type Segment,
} from '../../../world/camera-path';

/** Stands for the timeline that ReplayMod opens a recording with, whose name is empty. */
export const UNNAMED = 'Camera path';

function segmentOf(path: unknown, index: number): Segment {
  const curve = numberOf(listOf(fieldOf(path, 'segments'))[index]) ?? -1;
  const given = fieldOf(listOf(fieldOf(path, 'interpolators'))[curve], 'type');
  const type = fieldOf(given, 'type') ?? given;
  if (type === 'cubic-spline') return { kind: 'spline', curve };
  if (type !== 'catmull-rom-spline') return SEGMENTS.linear;
  return { kind: 'catmull-rom', curve, alpha: numberOf(fieldOf(given, 'alpha')) ?? 0.5 };
}

function keyframesOf(path: unknown): { at: number; index: number; properties: unknown }[] {
  return listOf(fieldOf(path, 'keyframes'))
    .slice(0, MAX_KEYFRAMES)
    .map((keyframe, index) => ({
      at: numberOf(fieldOf(keyframe, 'time')) ?? -1,
      index,
      properties: fieldOf(keyframe, 'properties'),
    }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at);
}

function parseViews(path: unknown): Keyframe[] {
  return keyframesOf(path).flatMap(({ at, index, properties }, i, all): Keyframe[] => {
    const [x, y, z] = listOf(fieldOf(properties, 'camera:position')).map(numberOf);
    const [yaw, pitch, roll = 0] = listOf(fieldOf(properties, 'camera:rotation')).map(numberOf);
    if (x === undefined || y === undefined || z === undefined || yaw === undefined || pitch === undefined) return [];
    // It looks through an entity between two keyframes that both name it.
    const [id, nextId] = [all[i], all[i + 1] ?? all[i]].map((one) => numberOf(fieldOf(one.properties, 'spectate')));
    const carried = id !== undefined && id === nextId ? { carrier: { id, offset: null } } : {};
    // The last view has no segment. It takes the one before, for a keyframe that is added after it.
    const segment = segmentOf(path, i + 1 < all.length ? index : index - 1);
    // ReplayMod's camera is an entity, and a keyframe gives its feet.
    return [{ at, view: { x, y: y + EYE_HEIGHT, z, yaw, pitch, roll, segment, ...carried } }];
  });
}

function parseTimes(path: unknown, endMs: number): Keyframe[] {
  const times = keyframesOf(path).flatMap(({ at, properties }) => {
    const recordingAt = numberOf(fieldOf(properties, 'timestamp'));
    return recordingAt === undefined ? [] : [{ at, recordingAt }];
  });
  if (times.length === 0) return [];
  // Outside its time keyframes, ReplayMod's recording stands still.
  const last = times[times.length - 1];
  return [{ ...times[0], at: 0 }, ...times, { ...last, at: Math.max(last.at, endMs) }];
}

/** Reads `timelines.json`. Timelines with nowhere to fly are left out. */
export function parseCameraPaths(json: unknown): CameraPath[] {
  return Object.entries(objectOf(json)).flatMap(([name, paths]): CameraPath[] => {
    const [timePath, positionPath] = listOf(paths);
    const views = parseViews(positionPath);
    const keyframes = inOrder([...views, ...parseTimes(timePath, views.at(-1)?.at ?? 0)]);
    const path = { name: name.slice(0, 100) || UNNAMED, keyframes };
    return views.length > 0 && durationOf(path) > 0 ? [path] : [];
  });
}
