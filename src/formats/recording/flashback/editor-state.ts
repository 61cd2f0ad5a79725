// Flashback keeps what its editor made of a recording outside it, in `editor_states/<uuid>.json`.
import { fieldOf, listOf, numberOf, objectOf } from '../../../files/json-values';
import { EYE_HEIGHT, MS_PER_TICK } from '../../../voxel/game';
import { type CameraPath, type Curve, MAX_KEYFRAMES, unwrapAngles } from '../../../world/camera-path';
import { MAX_TIME_MS, shortText } from '../archive/json';

/** How the camera moves on one side of a keyframe. */
type Side = 'smooth' | 'linear' | 'eased' | 'held';

/** By a keyframe's `interpolation_type`: arriving, then leaving. Any other type is smooth. */
const SIDES = new Map<unknown, [Side, Side]>([
  ['LINEAR', ['linear', 'linear']],
  ['EASE_IN', ['eased', 'linear']],
  ['EASE_OUT', ['linear', 'eased']],
  ['EASE_IN_OUT', ['eased', 'eased']],
  ['HOLD', ['held', 'held']],
]);

interface Keyframe {
  time: number;
  value: number[];
  sides: [arriving: Side, leaving: Side];
}

function parseKeyframes(byTick: unknown): Keyframe[] {
  const entries = Object.entries(objectOf(byTick)).slice(0, MAX_KEYFRAMES);
  const keyframes = entries.flatMap(([key, keyframe]): Keyframe[] => {
    const time = (numberOf(key) ?? -1) * MS_PER_TICK;
    const [x, y, z] = listOf(fieldOf(keyframe, 'position')).map(numberOf);
    if (time < 0 || time > MAX_TIME_MS || x === undefined || y === undefined || z === undefined) return [];
    const [yaw, pitch] = ['yaw', 'pitch'].map((angle) => numberOf(fieldOf(keyframe, angle)) ?? 0);
    const sides = SIDES.get(fieldOf(keyframe, 'interpolation_type')) ?? ['smooth', 'smooth'];
    // The position is the feet of the player that the camera belongs to.
    return [{ time, value: [x, y + EYE_HEIGHT, z, yaw, pitch], sides }];
  });
  return keyframes.sort((a, b) => a.time - b.time);
}

/** The slopes at both ends of the piece from keyframe `index` to the next. */
function slopesAfter(keyframes: Keyframe[], index: number): Curve['slopes'][number] {
  const [from, to] = [keyframes[index], keyframes[index + 1]];
  const leaving = from.sides[1];
  const arriving = to.sides[0] === 'held' ? leaving : to.sides[0];
  function slope(side: Side, otherSide: Side, before: Keyframe, after: Keyframe): number[] {
    // A smooth side points from the keyframe before it to the one after, as in a Catmull-Rom spline.
    if (side === 'smooth') {
      const share = (to.time - from.time) / (after.time - before.time || 1);
      return after.value.map((value, axis) => (value - before.value[axis]) * share);
    }
    // Easing at one end only is a plain cube, which is three times as fast as the mean at the other end.
    const speed = side === 'eased' ? 0 : otherSide === 'eased' ? 3 : 1;
    return to.value.map((value, axis) => (value - from.value[axis]) * speed);
  }
  const previous = index === 0 || keyframes[index - 1].sides[1] === 'held' ? from : keyframes[index - 1];
  const next = to.sides[1] === 'held' ? to : (keyframes[index + 2] ?? to);
  return [slope(leaving, arriving, previous, to), slope(arriving, leaving, from, next)];
}

function curveOf(keyframes: Keyframe[]): Curve {
  const [first, ...rest] = keyframes;
  const curve: Curve = { times: [0], values: [first.value], slopes: [] };
  const still = first.value.map(() => 0);
  for (const [index, to] of rest.entries()) {
    const from = keyframes[index];
    const isHeld = from.sides[1] === 'held';
    for (const value of isHeld ? [from.value, to.value] : [to.value]) {
      curve.times.push(to.time - first.time);
      curve.values.push(value);
      curve.slopes.push(isHeld ? [still, still] : slopesAfter(keyframes, index));
    }
  }
  return curve;
}

function pathOf(name: string, keyframes: Keyframe[]): CameraPath {
  unwrapAngles(keyframes.map(({ value }) => value));
  const [start, end] = [keyframes[0].time, keyframes[keyframes.length - 1].time];
  const durationMs = end - start;
  const time: Curve = { times: [0, durationMs], values: [[start], [end]], slopes: [[[durationMs], [durationMs]]] };
  return { name, durationMs, time, camera: curveOf(keyframes), spectated: [] };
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
