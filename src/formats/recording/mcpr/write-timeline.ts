import { EYE_HEIGHT } from '../../../voxel/game';
import {
  type CameraPath,
  durationOf,
  isLinear,
  isSameCurve,
  SEGMENTS,
  type Segment,
  type ViewKeyframe,
  viewsOf,
} from '../../../world/camera-path';
import { poseAt, recordingTimeAt } from '../../../world/path-pose';

/** A curve that ReplayMod lacks is written as straight pieces of this length. */
const PIECE_MS = 100;

const spectatedBy = (keyframe: ViewKeyframe | undefined): number | undefined =>
  keyframe?.view.carrier?.offset === null ? keyframe.view.carrier.id : undefined;

/** The same flight, in the kinds of segment that ReplayMod has, and at whole milliseconds. */
function viewsForReplayMod(path: CameraPath): ViewKeyframe[] {
  const sampled = (at: number): ViewKeyframe => {
    const { camera, roll, carrier } = poseAt(path, at);
    return { at, view: { ...camera, roll, carrier: carrier ?? undefined, segment: SEGMENTS.linear } };
  };
  const all = viewsOf(path).flatMap((keyframe, i, views): ViewKeyframe[] => {
    const { at, view } = keyframe;
    const next = views[i + 1];
    if (!next) return [keyframe];
    const changesEyes =
      ![undefined, spectatedBy(keyframe)].includes(spectatedBy(next)) && view.carrier?.offset === null;
    if (view.segment.kind === 'held' || changesEyes) return [sampled(at), sampled(next.at - 1)];
    if (!path.isSteady && (view.segment.kind !== 'cubic' || isLinear(view.segment))) return [keyframe];
    return Array.from({ length: Math.ceil((next.at - at) / PIECE_MS) }, (_, piece) => sampled(at + piece * PIECE_MS));
  });
  return [...new Map(all.map(({ at, view }) => [Math.round(at), view]))].map(([at, view]) => ({ at, view }));
}

function typeOf(segment: Segment): unknown {
  if (segment.kind === 'catmull-rom') return { type: 'catmull-rom-spline', alpha: segment.alpha };
  return segment.kind === 'spline' ? 'cubic-spline' : 'linear';
}

function positionPath(path: CameraPath): object {
  const views = viewsForReplayMod(path);
  const interpolators: object[] = [];
  const segments = views.slice(0, -1).map((keyframe, i) => {
    const { segment } = keyframe.view;
    const before = views[i - 1]?.view.segment;
    const spectates = spectatedBy(keyframe) !== undefined;
    const goesOn = before && (isSameCurve(segment, before) || (isLinear(segment) && isLinear(before)));
    if (!goesOn || spectatedBy(keyframe) !== spectatedBy(views[i - 1])) {
      const properties = spectates ? ['spectate'] : ['camera:rotation', 'camera:position'];
      interpolators.push({ type: spectates ? 'linear' : typeOf(segment), properties });
    }
    return interpolators.length - 1;
  });
  const keyframes = views.map(({ at, view: { x, y, z, yaw, pitch, roll } }, i) => ({
    time: at,
    properties: {
      'camera:rotation': [yaw, pitch, roll],
      'camera:position': [x, y - EYE_HEIGHT, z],
      spectate: spectatedBy(views[i]) ?? spectatedBy(views[i - 1]),
    },
  }));
  return { keyframes, segments, interpolators };
}

function timePath(path: CameraPath): object {
  const given = path.keyframes.flatMap(({ at, recordingAt }) => (recordingAt === undefined ? [] : at));
  const keyframes = [...new Set([0, ...given, durationOf(path)].map(Math.round))].map((time) => ({
    time,
    properties: { timestamp: Math.round(recordingTimeAt(path, time) ?? time) },
  }));
  if (keyframes.some(({ properties }, i) => properties.timestamp < keyframes[i - 1]?.properties.timestamp)) {
    throw new Error('the path plays the recording backwards, which ReplayMod cannot');
  }
  const segments = keyframes.slice(1).map(() => 0);
  return { keyframes, segments, interpolators: [{ type: 'linear', properties: ['timestamp'] }] };
}

/** One entry of `timelines.json`. ReplayMod refuses keys that it does not know, so nothing else is kept in it. */
export function timelineOf(path: CameraPath): object[] {
  if (viewsOf(path).length < 2) throw new Error('ReplayMod needs a path with two views or more');
  return [timePath(path), positionPath(path)];
}
