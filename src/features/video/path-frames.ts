import type { WorldRenderer } from '../../render/world-renderer';
import { nextTask } from '../../tasks/next-task';
import { unlessAborted } from '../../tasks/unless-aborted';
import type { Shot } from '../../viewer/frame-request';
import type { Viewer } from '../../viewer/viewer';
import type { Lens } from '../../voxel/camera';
import { MS_PER_TICK } from '../../voxel/game';
import type { CameraPath } from '../../world/camera-path';
import { poseAt } from '../../world/path-pose';
import { scratchCanvas } from './scratch-canvas';
import { showPose } from './show-pose';
import type { VideoPlan } from './video-plan';

/** The shutter is open for half of a frame's time, as in film. */
const BLUR = { samples: 8, shutter: 0.5 };

/** Must take the picture before it returns: WebGL keeps it no longer. */
type Take = (picture: HTMLCanvasElement) => void;

/** Draws the frames of a path at their exact times. It waits for no timer, so a hidden tab does not slow it. */
export class PathFrames {
  private readonly subjectKey: string | undefined;
  private readonly blend: CanvasRenderingContext2D | null;
  /** An orthographic view keeps its scale, which would otherwise jump with the terrain ahead. */
  private readonly fixedLens: Lens | null;

  constructor(
    private readonly viewer: Viewer,
    private readonly renderer: WorldRenderer,
    private readonly path: CameraPath,
    private readonly plan: VideoPlan,
    private readonly show: (shot: Shot) => void,
    private readonly signal: AbortSignal,
  ) {
    this.subjectKey = viewer.state.getState().subject?.key;
    this.blend = plan.hasMotionBlur ? scratchCanvas(plan) : null;
    this.fixedLens = viewer.rig.lens.kind === 'orthographic' ? viewer.rig.lens : null;
  }

  /** Its terrain loads at once, and it is drawn once `room` has resolved. */
  async draw(frame: number, room: Promise<void>, take: Take): Promise<void> {
    const { blend, plan } = this;
    if (!blend) return this.drawMoment((frame * 1000) / plan.fps, room, take);
    for (let sample = 0; sample < BLUR.samples; sample++) {
      const videoMs = ((frame + (BLUR.shutter * sample) / BLUR.samples) * 1000) / plan.fps;
      await this.drawMoment(videoMs, room, (picture) => {
        blend.globalAlpha = 1 / (sample + 1);
        blend.drawImage(picture, 0, 0);
      });
    }
    take(blend.canvas);
  }

  private async drawMoment(videoMs: number, room: Promise<void>, take: Take): Promise<void> {
    const { viewer, renderer, plan, signal } = this;
    const { frames, rig, work, terrain, canvas } = viewer;
    this.checkViewer();
    await unlessAborted(showPose(viewer, poseAt(this.path, videoMs)), signal);
    const { camera, roll } = rig.state.getState();
    this.show({
      view: { camera, roll, lens: this.fixedLens ?? rig.lens, picture: { width: plan.width, height: plan.height } },
      focus: rig.focus(),
      tick: videoMs / MS_PER_TICK,
      videoSeconds: videoMs / 1000,
    });
    frames.syncView();
    await unlessAborted(room, signal);
    const isLoaded = (): boolean => work.isIdle && terrain.stream.isSettled;
    do {
      await unlessAborted(this.load(), signal);
      // Each frame is refined from nothing, so that it does not depend on those before it.
      renderer.preset?.forget?.();
      frames.drawAtOnce();
      while (renderer.isRefining && isLoaded()) {
        await nextTask();
        this.checkViewer();
        frames.drawAtOnce();
      }
      // Drawing may have asked something, such as whether the camera is under water.
    } while (!isLoaded());
    this.checkViewer();
    if (canvas.width !== plan.width || canvas.height !== plan.height) {
      throw new Error('the graphics driver has no room for a picture of that size');
    }
    take(canvas);
  }

  private async load(): Promise<void> {
    const { frames, work, terrain } = this.viewer;
    do {
      await work.drained();
      this.checkViewer();
      frames.syncView();
      if (!terrain.stream.isSettled) await terrain.nextSettled();
    } while (!work.isIdle || !terrain.stream.isSettled);
  }

  private checkViewer(): void {
    const { viewer, renderer, signal } = this;
    signal.throwIfAborted();
    viewer.signal.throwIfAborted();
    if (renderer.gl.isContextLost()) throw new Error('the browser took away the graphics context');
    if (viewer.state.getState().subject?.key !== this.subjectKey) {
      throw new Error('something else was opened while the video was drawn');
    }
  }
}
