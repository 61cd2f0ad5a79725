import { nextTask } from '../../tasks/next-task';
import { unlessAborted } from '../../tasks/unless-aborted';
import type { VideoOptions } from '../../viewer/api';
import type { Viewer } from '../../viewer/viewer';
import { type CameraPath, durationOf, viewsOf } from '../../world/camera-path';
import { encodableContainers, openEncoder } from './encoder';
import type { FrameWriter } from './frame-writer';
import { type FileWrite, HeldFile } from './held-file';
import { startingAt } from './path-edits';
import { PathFrames } from './path-frames';
import { presentPose, showPose } from './show-pose';
import { checkVideo, estimatedBytes, frameCount, MAX_HELD_BYTES, type VideoPlan } from './video-plan';

export interface RenderOptions {
  signal: AbortSignal;
  onProgress?(framesDone: number, frames: number): void;
}

const TYPES = { mp4: 'video/mp4', webm: 'video/webm', zip: 'application/zip' };

/** The page API's video: in the best container that the browser can encode. */
export async function renderToBlob(viewer: Viewer, path: CameraPath, options: VideoOptions): Promise<Blob> {
  const { width, height, fps, signal = viewer.signal } = options ?? {};
  checkVideo({ width, height, fps });
  const [container] = await encodableContainers({ width, height, fps });
  if (!container) throw new Error(`this browser cannot encode a video of ${width}×${height}`);
  return renderHeld(viewer, path, { width, height, fps, container, hasMotionBlur: false }, { signal });
}

/** For where no file can be written as it grows. */
export async function renderHeld(
  viewer: Viewer,
  path: CameraPath,
  plan: VideoPlan,
  options: RenderOptions,
): Promise<Blob> {
  if (estimatedBytes(plan, durationOf(path)) > MAX_HELD_BYTES) {
    throw new RangeError(`it would pass the limit of ${MAX_HELD_BYTES / 1e9} GB for a video held in the browser`);
  }
  const file = new HeldFile();
  await renderToFile(viewer, path, plan, file.stream, options);
  return file.blob(TYPES[plan.container]);
}

/** Closes `file` when the video is whole, and aborts it otherwise. The view is then as it was before. */
export async function renderToFile(
  viewer: Viewer,
  path: CameraPath,
  plan: VideoPlan,
  file: WritableStream<FileWrite>,
  options: RenderOptions,
): Promise<void> {
  const disk = file.getWriter();
  // The muxer closes its stream even when it is cancelled, which would put half a video in the file's place.
  const unclosed = new WritableStream<FileWrite>({ write: (chunk) => disk.write(chunk) });
  let writer: FrameWriter | undefined;
  try {
    if (viewsOf(path).length === 0 || durationOf(path) <= 0)
      throw new Error('a video needs a camera path with two keyframes');
    const { container } = plan;
    const opened =
      container === 'zip'
        ? (await import('./png-frames')).openPngFrames(plan, unclosed)
        : await openEncoder(plan, container, unclosed);
    writer = opened;
    await keepingTabAlive(() => drawFrames(viewer, path, plan, opened, options));
    await unlessAborted(opened.finish(), options.signal);
    await disk.close();
  } catch (error) {
    await Promise.allSettled([writer?.cancel(), disk.abort()]);
    throw error;
  }
}

/** Browsers freeze a hidden tab that is busy, unless it holds a lock. A sandboxed frame is given none. */
async function keepingTabAlive(task: () => Promise<void>): Promise<void> {
  const done = task();
  navigator.locks?.request('lodescope.video', { mode: 'shared' }, () => done).catch(() => {});
  return done;
}

async function drawFrames(
  viewer: Viewer,
  given: CameraPath,
  plan: VideoPlan,
  writer: FrameWriter,
  { signal, onProgress }: RenderOptions,
): Promise<void> {
  const { frames, rig, state, work } = viewer;
  const { renderer } = frames;
  if (!renderer) throw new Error('this browser has no WebGL2');
  viewer.progress.setPaused(false);
  await unlessAborted(work.drained(), signal);
  await frames.withShots(async (show) => {
    const before = { pose: presentPose(viewer), mode: rig.state.getState().mode, key: state.getState().subject?.key };
    const path = startingAt(given, before.pose.recordingAt ?? undefined);
    const pictures = new PathFrames(viewer, renderer, path, plan, show, signal);
    const count = frameCount(durationOf(path), plan.fps);
    let room = Promise.resolve();
    try {
      for (let frame = 0; frame < count; frame++) {
        onProgress?.(frame, count);
        await pictures.draw(frame, room, (picture) => {
          room = writer.add(picture);
          // The next frame hears of a failure, unless it is cancelled first.
          room.catch(() => {});
        });
        // Cancel and the progress bar get their turn.
        await nextTask();
      }
      await unlessAborted(room, signal);
    } finally {
      if (!viewer.signal.aborted && state.getState().subject?.key === before.key) {
        await showPose(viewer, before.pose);
        rig.setMode(before.mode);
      }
    }
  });
}
