import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import { type CameraPath, durationOf, viewsOf } from '../../world/camera-path';
import { poseAt } from '../../world/path-pose';
import { showPose } from './show-pose';

/** After a stall, playing goes on from where it was. */
const LONGEST_STEP_MS = 1000;

/** The playhead of a camera path. It flies the window's camera, until the user moves that. */
export class PathPreview {
  readonly state = new Observable({ time: 0, isPlaying: false, isOnPath: false, isRendering: false });
  private showing: Promise<void> | null = null;
  private isStale = false;
  private lastStep = 0;
  private stopListening: (() => void) | null = null;

  constructor(
    private readonly viewer: Viewer,
    private readonly path: () => CameraPath,
  ) {}

  /** Resolves when the camera is there. */
  async goTo(time: number): Promise<void> {
    this.state.update({ time: Math.max(0, Math.min(time, durationOf(this.path()))) });
    if (viewsOf(this.path()).length === 0) return;
    this.isStale = true;
    this.showing ??= this.viewer.work.track(this.show());
    await this.showing;
  }

  toggle(): void {
    const { time, isPlaying } = this.state.getState();
    if (isPlaying) {
      this.pause();
      return;
    }
    this.lastStep = performance.now();
    this.state.update({ isPlaying: true });
    void this.goTo(time < durationOf(this.path()) ? time : 0);
    this.viewer.frames.hooks.add(this.onFrame);
    this.viewer.frames.request();
  }

  pause(): void {
    this.viewer.frames.hooks.delete(this.onFrame);
    this.state.update({ isPlaying: false });
  }

  private readonly onFrame = (): boolean => {
    const now = performance.now();
    const time = this.state.getState().time + Math.min(LONGEST_STEP_MS, now - this.lastStep);
    this.lastStep = now;
    void this.goTo(time);
    if (time >= durationOf(this.path())) this.pause();
    return true;
  };

  /** A recording takes a moment to answer, and is then asked for whatever is wanted by then. */
  private async show(): Promise<void> {
    const { viewer, state } = this;
    this.stopListening?.();
    try {
      while (this.isStale && viewsOf(this.path()).length > 0) {
        this.isStale = false;
        await showPose(viewer, poseAt(this.path(), state.getState().time));
      }
    } catch {
      // The recording reports its own failure.
      this.pause();
    }
    this.showing = null;
    state.update({ isOnPath: true });
    this.stopListening = viewer.rig.state.subscribe((now, before) => {
      if (now.camera === before.camera) return;
      this.stopListening?.();
      this.pause();
      state.update({ isOnPath: false });
    });
  }
}
