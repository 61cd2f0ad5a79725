// The one model of a camera path: the user's, ReplayMod's and Flashback's. `path-pose.ts` plays it.
import type { Camera, Vec3 } from '../voxel/camera';

/** How the camera moves at one end of a segment: on through the keyframe, straight at it, or from rest. */
export type Side = 'smooth' | 'linear' | 'eased';

/** The way from one view to the next. */
export type Segment =
  | { kind: 'cubic'; start: Side; end: Side }
  | { kind: 'held' }
  /** ReplayMod's two. Neighbours of one kind and one `curve` are solved together. `alpha` is a tension. */
  | { kind: 'catmull-rom'; curve: number; alpha: number }
  | { kind: 'spline'; curve: number };

export const SEGMENTS = {
  smooth: { kind: 'cubic', start: 'smooth', end: 'smooth' },
  eased: { kind: 'cubic', start: 'eased', end: 'eased' },
  linear: { kind: 'cubic', start: 'linear', end: 'linear' },
  held: { kind: 'held' },
  'catmull-rom': { kind: 'catmull-rom', curve: 0, alpha: 0.5 },
  spline: { kind: 'spline', curve: 0 },
} satisfies Record<string, Segment>;

/** An entity of a recording that carries the camera. */
export interface Carrier {
  id: number;
  /** From its feet to the camera. Null looks through its eyes. */
  offset: Vec3 | null;
}

/** The position is the eye's. */
export interface KeyView extends Camera {
  /** In degrees. The camera leans to its right. */
  roll: number;
  /** Vertical, in degrees. */
  fov?: number;
  /** In ticks, counting on past the end of a day. */
  timeOfDay?: number;
  /** Both hold until the next view. */
  segment: Segment;
  carrier?: Carrier;
}

/** Sets the view, the recording's time, or both. */
export interface Keyframe {
  /** The video's time, in milliseconds. */
  at: number;
  view?: KeyView;
  recordingAt?: number;
}

/** Never changed in place. */
export interface CameraPath {
  name: string;
  /** In order of time, and no two at the same. */
  keyframes: readonly Keyframe[];
  /** The camera covers equal distances in equal times, whenever the keyframes on its way are due. */
  isSteady?: boolean;
}

export type ViewKeyframe = Keyframe & { view: KeyView };

export const MAX_KEYFRAMES = 20_000;

export function durationOf({ keyframes }: CameraPath): number {
  return keyframes.at(-1)?.at ?? 0;
}

export function viewsOf({ keyframes }: Pick<CameraPath, 'keyframes'>): ViewKeyframe[] {
  return keyframes.filter((keyframe): keyframe is ViewKeyframe => keyframe.view !== undefined);
}

/** Sorts keyframes, and joins those of one time. The later in the list wins. */
export function inOrder(keyframes: readonly Keyframe[]): Keyframe[] {
  const byTime = new Map<number, Keyframe>();
  for (const keyframe of keyframes) byTime.set(keyframe.at, { ...byTime.get(keyframe.at), ...keyframe });
  return [...byTime.values()].sort((a, b) => a.at - b.at);
}

export function isSameCurve(a: Segment, b: Segment | undefined): boolean {
  return 'curve' in a && a.kind === b?.kind && a.curve === b.curve;
}

export function isLinear(segment: Segment): boolean {
  return segment.kind === 'cubic' && segment.start === 'linear' && segment.end === 'linear';
}
