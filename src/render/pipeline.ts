import type { Environment } from './atmosphere';
import type { Painter } from './painter';
import type { Pass } from './passes/pass';
import type { DrawList, TerrainToDraw } from './terrain/draw-list';
import type { Projection, View } from './view';

/** What the viewer asks to have drawn. */
export interface FrameRequest extends TerrainToDraw {
  view: View;
  environment: Environment;
  /** 1 is ordinary. */
  haze: number;
  /** Where terrain has faded into the sky, in blocks from the camera. */
  fadeDistance: number;
  /** The game tick that animated textures and waves show. */
  tick: number;
  /** In a video, the time that a pack's own clock shows. */
  videoSeconds?: number;
  /** More terrain is on its way, so the picture is not worth refining yet. */
  isLoading: boolean;
  /** The whole of a picture whose crops come next. A pipeline may keep it, for light that crosses a crop's edge. */
  isOverview?: boolean;
}

/** A request, made ready for a pipeline. */
export interface Frame extends FrameRequest {
  projection: Projection;
  /** What the view sees. */
  list: DrawList;
  painter: Painter;
  /** Some block texture is over 16 pixels wide. */
  hasLargeTextures: boolean;
  /** The distance to the nearest surface of any layer, and a value that changes whenever one does. */
  layers: { nearest: number; revision: string };
}

/** A way to draw: a quality preset, or a user's pack. */
export interface Pipeline {
  /** One more frame of the same request would improve the picture. */
  readonly isRefining?: boolean;
  /** Animated textures are to stand still, and need no frames. */
  readonly isStill?: boolean;
  /** The last pass leaves the picture on the canvas. */
  passes(frame: Frame): Pass[];
  /** Its targets have been freed, and with them whatever it kept there. */
  forget?(): void;
}
