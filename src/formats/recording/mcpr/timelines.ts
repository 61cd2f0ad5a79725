import { fieldOf, listOf, numberOf } from '../../../files/json-values';
import { EYE_HEIGHT } from '../../../voxel/game';
import { type CameraPath, type Curve, MAX_KEYFRAMES, unwrapAngles } from '../../../world/camera-path';

/** How a value goes from one keyframe to the next. Neighbouring segments with the same id form one curve. */
interface Interpolator {
  id: number;
  type: 'linear' | 'cubic-spline' | 'catmull-rom-spline';
  /** The share of the distance between a keyframe's neighbours that is its Catmull-Rom slope. */
  alpha: number;
}

/** A natural spline over equal steps, by the tridiagonal method. */
function naturalSlopes(values: number[]): number[] {
  const last = values.length - 1;
  const factors: number[] = [];
  const slopes: number[] = [];
  for (let i = 0; i <= last; i++) {
    factors[i] = 1 / ((i === 0 || i === last ? 2 : 4) - (factors[i - 1] ?? 0));
    slopes[i] = (3 * (values[Math.min(last, i + 1)] - values[Math.max(0, i - 1)]) - (slopes[i - 1] ?? 0)) * factors[i];
  }
  for (let i = last - 1; i >= 0; i--) slopes[i] -= factors[i] * slopes[i + 1];
  return slopes;
}

function slopesOf(values: number[], { type, alpha }: Interpolator): number[] {
  if (type === 'cubic-spline') return naturalSlopes(values);
  if (type === 'linear') return values.map(() => values[1] - values[0]);
  return values.map((value, i) => alpha * ((values[i + 1] ?? value) - (values[i - 1] ?? value)));
}

function interpolatorOf(path: unknown, segment: number): Interpolator {
  const id = numberOf(listOf(fieldOf(path, 'segments'))[segment]) ?? -1;
  const given = fieldOf(listOf(fieldOf(path, 'interpolators'))[id], 'type');
  const type = fieldOf(given, 'type') ?? given;
  const alpha = numberOf(fieldOf(given, 'alpha')) ?? 0.5;
  return { id, alpha, type: type === 'cubic-spline' || type === 'catmull-rom-spline' ? type : 'linear' };
}

function parseCurve(
  path: unknown,
  read: (properties: unknown) => unknown[],
): { curve: Curve; keyframes: unknown[] } | null {
  const points = listOf(fieldOf(path, 'keyframes'))
    .slice(0, MAX_KEYFRAMES)
    .map((keyframe, index) => ({
      keyframe,
      index,
      numbers: [fieldOf(keyframe, 'time'), ...read(fieldOf(keyframe, 'properties'))].map(numberOf),
    }))
    .filter((point): point is typeof point & { numbers: number[] } => !point.numbers.includes(undefined))
    .sort((a, b) => a.numbers[0] - b.numbers[0]);
  if (points.length === 0) return null;
  const values = points.map(({ numbers }) => numbers.slice(1) as number[]);
  if (values[0].length > 1) unwrapAngles(values);
  const slopes: Curve['slopes'] = [];
  for (let first = 0, last = 1; last < points.length; first = last++) {
    const interpolator = interpolatorOf(path, points[first].index);
    const continues = (): boolean => interpolatorOf(path, points[last].index).id === interpolator.id;
    while (interpolator.type !== 'linear' && last + 1 < points.length && continues()) last++;
    const run = values.slice(first, last + 1);
    const byAxis = run[0].map((_, axis) =>
      slopesOf(
        run.map((value) => value[axis]),
        interpolator,
      ),
    );
    for (let i = 1; i < run.length; i++)
      slopes.push([byAxis.map((axis) => axis[i - 1]), byAxis.map((axis) => axis[i])]);
  }
  return {
    curve: { times: points.map(({ numbers }) => numbers[0]), values, slopes },
    keyframes: points.map(({ keyframe }) => keyframe),
  };
}

/** Reads `timelines.json`. Timelines with nowhere to fly are left out. */
export function parseCameraPaths(json: unknown): CameraPath[] {
  return Object.entries(typeof json === 'object' ? (json ?? {}) : {}).flatMap(([name, paths]): CameraPath[] => {
    const [timePath, positionPath] = listOf(paths);
    const time = parseCurve(timePath, (properties) => [fieldOf(properties, 'timestamp')])?.curve ?? null;
    const flight = parseCurve(positionPath, (properties) => {
      const [[x, y, z], [yaw, pitch]] = ['camera:position', 'camera:rotation'].map((key) =>
        listOf(fieldOf(properties, key)),
      );
      // ReplayMod's camera is an entity, and a keyframe gives its feet.
      return [x, (numberOf(y) ?? Number.NaN) + EYE_HEIGHT, z, yaw, pitch];
    });
    const durationMs = Math.max(flight?.curve.times.at(-1) ?? 0, time?.times.at(-1) ?? 0);
    if (!flight || durationMs <= 0) return [];
    const spectated = flight.keyframes.map((keyframe) => numberOf(fieldOf(keyframe, 'properties', 'spectate')) ?? null);
    return [{ name: name.slice(0, 100) || 'Camera path', durationMs, time, camera: flight.curve, spectated }];
  });
}
