import type { LodView } from '../lod/select';
import { Frustum } from '../render/frustum';
import { pixelSpan, type View } from '../render/view';
import { cameraAxes, RADIANS, type Vec3 } from '../voxel/camera';
import type { Settings } from './api';

/** At detail 1, a tile is split when its voxels would be wider than this on screen. */
const VOXEL_PIXELS = 4;
/** A very small window still shows true blocks round the camera. */
const MIN_DETAIL_DISTANCE = 32;
const CAVES_WITHIN = { above: 64, below: 192 };
/** An orthographic view from above gets up to this much more detail, as a perspective one does. */
const FROM_ABOVE = 0.45;

interface Situation {
  settings: Settings;
  /** The view in the window, in CSS pixels. */
  screen: View;
  /** A picture that is drawn in place of it, such as a part of a poster. */
  shot: View | null;
  /** The point that the view distance is measured from. */
  focus: Vec3;
  isUnderground: boolean;
}

/** Says which terrain to load, and how finely. */
export function lodViewOf({ settings, screen, shot, focus, isUnderground }: Situation): LodView {
  const { detail, fov, viewDistance, resolutionScale } = settings;
  const { camera, lens } = shot ?? screen;
  const screenDetail = detail * Math.min(1, resolutionScale);
  const pixelsPerUnit = screen.picture.height / 2 / Math.tan((fov * RADIANS) / 2);
  // Round an orthographic view, terrain is needed only to cast shadows and to be there for the next drag.
  const share = lens.kind === 'perspective' ? 1 : 0.5;
  return {
    eye: [camera.x, camera.y, camera.z],
    forward: cameraAxes(camera).forward,
    // The point looked at moves a little as the ground under it refines, and that must not refine it again.
    focus: focus.map((value) => Math.round(value / 16) * 16) as Vec3,
    range: viewDistance * 16 + 12,
    detailDistance: Math.max(MIN_DETAIL_DISTANCE, (share * pixelsPerUnit * screenDetail) / VOXEL_PIXELS),
    nearDistance: isUnderground ? CAVES_WITHIN.below : CAVES_WITHIN.above,
    closeUp: shot
      ? closeUpOf(shot, detail)
      : lens.kind === 'orthographic'
        ? closeUpOf(screen, screenDetail)
        : undefined,
  };
}

function closeUpOf(view: View, detail: number): LodView['closeUp'] {
  const isParallel = view.lens.kind === 'orthographic';
  return {
    planes: new Frustum(view).planes,
    detailDistance: detail / pixelSpan(view) / VOXEL_PIXELS,
    // An orthographic pixel's span is in blocks already, as if everything were one block away.
    distance: isParallel ? 1 - FROM_ABOVE * Math.abs(Math.sin(view.camera.pitch * RADIANS)) : null,
  };
}
