import type { Camera } from '../voxel/camera';

/** Why the view shows nothing of the world. */
export type BlankReason =
  | {
      kind:
        | 'paused'
        | 'unreadable'
        | 'empty'
        | 'damaged'
        | 'unfinished'
        | 'culled'
        | 'below'
        | 'sky'
        | 'outside'
        | 'turned';
    }
  | { kind: 'inside'; block: string }
  | { kind: 'cut'; y: number }
  | { kind: 'far'; distance: number; range: number };

/** What is known of a view in which nothing was drawn. The questions cost a read, so they are asked only if need be. */
export interface BlankFacts {
  camera: Camera;
  isPaused: boolean;
  cutY: number | null;
  /** The view distance, in blocks. */
  range: number;
  /** Terrain in view was left out by the culling settings. */
  isCulled: boolean;
  /** The lowest Y of the terrain within the view distance, or null if there is none. */
  bottom: number | null;
  isOverGround: boolean;
  hasErrors: boolean;
  /** How far away terrain was found, whatever the cut. Null if none was. */
  distanceToTerrain(): Promise<number | null>;
  /** What keeps the chunk at the camera from being shown, if there is one. */
  hiddenChunk(): Promise<'damaged' | 'unfinished' | null>;
}

/** A view that is raised by more than this is of the sky. */
const SKY_PITCH = -10;

export async function explainBlank(facts: BlankFacts): Promise<BlankReason> {
  const { camera, cutY, range, bottom } = facts;
  if (facts.isPaused) return { kind: 'paused' };
  if (facts.isCulled) return { kind: 'culled' };
  if (bottom === null) {
    const distance = await facts.distanceToTerrain();
    if (distance !== null && distance <= range && cutY !== null) return { kind: 'cut', y: cutY };
    if (distance === null && facts.hasErrors) return { kind: 'unreadable' };
    const hidden = await facts.hiddenChunk();
    if (hidden) return { kind: hidden };
    if (distance === null) return { kind: 'empty' };
    return distance > range ? { kind: 'far', distance, range } : { kind: 'outside' };
  }
  if (camera.y < bottom) return { kind: 'below' };
  if (camera.pitch < SKY_PITCH) return { kind: 'sky' };
  if (facts.isOverGround) return { kind: 'turned' };
  if (cutY !== null && (await facts.distanceToTerrain()) === 0) return { kind: 'cut', y: cutY };
  return { kind: (await facts.hiddenChunk()) ?? 'outside' };
}
