import type { FrameRequest } from '../render/pipeline';
import type { Vec3 } from '../voxel/camera';
import type { Settings } from './api';
import { ellipseOf } from './settings';
import type { ShownTerrain } from './shown-terrain';
import type { ViewerState } from './state';
import type { Surroundings } from './surroundings';

/** One picture to draw: the window's view, or one that is loaded and drawn in its place for a poster or a video. */
export interface Shot extends Pick<FrameRequest, 'view' | 'tick' | 'videoSeconds' | 'isOverview'> {
  /** The point that the view distance is measured from. */
  focus: Vec3;
}

interface Situation {
  settings: Settings;
  state: ViewerState;
  stream: ShownTerrain['stream'];
  surroundings: Surroundings;
  weather: { rain: number; thunder: number };
}

/** A shorter view ends in a clean edge: a fade would hide much of it. */
const FADES_FROM_CHUNKS = 48;

/** All that the renderer needs to draw a shot. */
export function frameRequestOf({ focus, ...shot }: Shot, situation: Situation): FrameRequest {
  const { settings, state, stream, surroundings, weather } = situation;
  const { camera } = shot.view;
  const { dimension, timeOfDay, cutY } = state;
  const { viewDistance, haze, brightness } = settings;
  const reach = viewDistance * 16 + Math.hypot(focus[0] - camera.x, focus[2] - camera.z);
  return {
    ...shot,
    tiles: stream.drawn,
    isLoading: !stream.isSettled,
    haze,
    cutY,
    ellipse: ellipseOf(settings, focus, camera.yaw),
    fadeDistance: viewDistance >= FADES_FROM_CHUNKS ? reach : 1e9,
    environment: {
      ...weather,
      dimension: dimension ?? '',
      timeOfDay,
      brightness,
      caveLight: cutY === null ? surroundings.caveLight(camera) : 1,
      waterDepth: surroundings.waterDepth(camera),
    },
  };
}
