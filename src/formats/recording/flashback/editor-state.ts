// Flashback keeps what its editor made of a recording outside it, in `editor_states/<uuid>.json`.
import { fieldOf, listOf, numberOf, objectOf } from '../../../files/json-values';
import type { Camera } from '../../../voxel/camera';
import { EYE_HEIGHT, MS_PER_TICK } from '../../../voxel/game';
import { type CameraPath, inOrder, MAX_KEYFRAMES, SEGMENTS, type Side } from '../../../world/camera-path';
import { MAX_TIME_MS, shortText } from '../archive/json';

type Sides = [arriving: Side | 'held', leaving: Side | 'held'];

/** By a keyframe's `interpolation_type`. Any other type is smooth. */
const SIDES = new Map<unknown, Sides>([
  ['LINEAR', ['linear', 'linear']],
  ['EASE_IN', ['eased', 'linear']],
  ['EASE_OUT', ['linear', 'eased']],
  ['EASE_IN_OUT', ['eased', 'eased']],
  ['HOLD', ['held', 'held']],
]);

interface TrackKeyframe {
  time: number;
  view: Camera & { roll: number };
  sides: Sides;
}

function parseKeyframes(byTick: unknown): TrackKeyframe[] {
  const entries = Object.entries(objectOf(byTick)).slice(0, MAX_KEYFRAMES);
  const keyframes = entries.flatMap(([key, keyframe]): TrackKeyframe[] => {
    const time = (numberOf(key) ?? -1) * MS_PER_TICK;
    const [x, y, z] = listOf(fieldOf(keyframe, 'position')).map(numberOf);
    if (time < 0 || time > MAX_TIME_MS || x === undefined || y === undefined || z === undefined) return [];
    const [yaw, pitch, roll] = ['yaw', 'pitch', 'roll'].map((angle) => numberOf(fieldOf(keyframe, angle)) ?? 0);
    const sides = SIDES.get(fieldOf(keyframe, 'interpolation_type')) ?? ['smooth', 'smooth'];
    // The position is the feet of the player that the camera belongs to.
    return [{ time, view: { x, y: y + EYE_HEIGHT, z, yaw, pitch, roll }, sides }];
  });
  return keyframes.sort((a, b) => a.time - b.time);
}

function pathOf(name: string, track: TrackKeyframe[]): CameraPath {
  const keyframes = track.map(({ time, view, sides: [, start] }, i) => {
    const end = track[i + 1]?.sides[0] ?? 'held';
    const segment =
      start === 'held' ? SEGMENTS.held : { kind: 'cubic' as const, start, end: end === 'held' ? start : end };
    return { at: time - track[0].time, recordingAt: time, view: { ...view, segment } };
  });
  return { name, keyframes: inOrder(keyframes) };
}

/** A path for each camera track that is switched on and has two keyframes. Older files have no scenes. */
export function parseEditorState(json: unknown): CameraPath[] {
  return listOf(fieldOf(json, 'scenes') ?? [json]).flatMap((scene) =>
    listOf(fieldOf(scene, 'keyframeTracks')).flatMap((track) => {
      if (fieldOf(track, 'keyframeType') !== 'CAMERA' || fieldOf(track, 'enabled') === false) return [];
      const keyframes = parseKeyframes(fieldOf(track, 'keyframesByTick'));
      const name = shortText(fieldOf(track, 'customName')) ?? shortText(fieldOf(scene, 'name')) ?? 'Camera path';
      return keyframes.at(-1)?.time === keyframes[0]?.time ? [] : [pathOf(name, keyframes)];
    }),
  );
}
