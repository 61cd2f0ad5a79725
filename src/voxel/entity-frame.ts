import type { Camera } from './camera';

/** What an entity looks like, apart from where it is. */
export interface EntityTraits {
  /** The game's name, without `minecraft:`. */
  type: string;
  /** A player's name, or a name that is shown over a mob. */
  name?: string;
  /** A falling block's state, or the name of an item. */
  content?: string;
  invisible?: boolean;
  posture?: 'crouching' | 'lying' | 'swimming';
  /** Times the usual size: a half for the young, more for a large slime. */
  scale?: number;
  /** A sheep's dye, 0 to 15. */
  dye?: number;
}

/** The places of one entity's numbers in `EntityFrame.poses`. Angles are the game's degrees. */
export const POSE = {
  x: 0,
  y: 1,
  z: 2,
  bodyYaw: 3,
  headYaw: 4,
  pitch: 5,
  /** Blocks walked so far, and blocks a second: the phase and the reach of the legs. */
  walked: 6,
  speed: 7,
  /** 0 to 1 through a swing of the arm. */
  swing: 8,
  /** 1 for a passenger. */
  seated: 9,
} as const;
export const POSE_SIZE = 10;

/** Entities at one moment, as plain data that can be posted between threads and drawn. */
export interface EntityFrame {
  ids: number[];
  /** Entities that look alike may share one object. */
  traits: EntityTraits[];
  poses: Float64Array;
}

/** The feet and the direction of view of a frame's entity. */
export function placeInFrame({ poses }: EntityFrame, index: number): Camera {
  const [x, y, z, yaw, pitch] = [POSE.x, POSE.y, POSE.z, POSE.headYaw, POSE.pitch].map(
    (field) => poses[index * POSE_SIZE + field],
  );
  return { x, y, z, yaw, pitch };
}

export const NO_ENTITIES: EntityFrame = { ids: [], traits: [], poses: new Float64Array() };

/** An entity where it was last recorded, as the page's `entities()` gives it. */
export interface EntityPosition {
  id: number;
  type: string;
  x: number;
  y: number;
  z: number;
}
