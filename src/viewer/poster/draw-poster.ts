import { PngWriter } from '../../files/png-writer';
import type { Size } from '../../render/view';
import { unlessAborted } from '../../tasks/unless-aborted';
import type { Shot } from '../frame-request';
import type { Viewer } from '../viewer';
import { checkPosterSize } from './size';
import { type DrawPart, stitch, type Tiling } from './stitch';

interface PosterOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(fraction: number): void;
}

/** Every WebGL2 device can draw this many pixels a side. */
const SAFE_SIDE = 2048;
/** About a full HD window, for which the presets' targets are budgeted. */
const MOST_PIXELS_AT_ONCE = 2_400_000;
const WHOLE: Tiling = { stride: SAFE_SIDE, overlap: 0, margin: 0 };
/** In Fast no pixel depends on another, so parts fit exactly. */
const EXACT: Tiling = { stride: 1024, overlap: 0, margin: 0 };
const BLENDED: Tiling = { stride: 1024, overlap: 32, margin: 128 };
const OVERVIEW_SIDE = 1536;

/** Draws the view as a PNG of any size, part by part, loading for each the detail that its pixels can show. */
export async function drawPoster(viewer: Viewer, size: Size, options: PosterOptions = {}): Promise<Blob> {
  checkPosterSize(size);
  const { frames, state } = viewer;
  if (!frames.renderer) throw new Error('this browser has no WebGL2');
  const { signal = viewer.signal, onProgress } = options;
  const picture = { width: size.width, height: size.height };
  await unlessAborted(viewer.settled(), signal);

  return frames.withShots(async (show) => {
    const { subject, dimension } = state.getState();
    const { camera, lens } = viewer.rig;
    const { roll } = viewer.rig.state.getState();
    const base = { focus: viewer.rig.focus(), tick: frames.animation.now() };
    const take = async ({ view, ...rest }: Omit<Shot, keyof typeof base>): Promise<Uint8Array> => {
      show({ ...base, view: { ...view, roll }, ...rest });
      await unlessAborted(viewer.settled(), signal);
      viewer.signal.throwIfAborted();
      const now = state.getState();
      if (now.subject?.key !== subject?.key || now.dimension !== dimension) {
        throw new Error('something else was opened while the picture was drawn');
      }
      return frames.readShot();
    };

    const tiling = tilingOf(picture, frames.quality.getState().shown === 'FAST' && !frames.renderer?.pipeline);
    if (tiling === BLENDED) {
      const scale = OVERVIEW_SIDE / Math.max(picture.width, picture.height);
      const [width, height] = [picture.width, picture.height].map((length) => Math.ceil(length * scale));
      await take({ view: { camera, lens, picture: { width, height } }, isOverview: true });
    }
    const drawPart: DrawPart = (crop, done) => {
      onProgress?.(done);
      return take({ view: { camera, lens, picture, crop: tiling === WHOLE ? undefined : crop } });
    };
    const png = new PngWriter(picture.width, picture.height);
    for await (const band of stitch(picture, tiling, drawPart)) await unlessAborted(png.write(band), signal);
    return png.end();
  });
}

function tilingOf({ width, height }: Size, isFast: boolean): Tiling {
  if (Math.max(width, height) <= SAFE_SIDE && width * height <= MOST_PIXELS_AT_ONCE) return WHOLE;
  return isFast ? EXACT : BLENDED;
}
