import type { PathKeyframe, VideoOptions } from '../../viewer/api';
import type { Feature } from '../../viewer/feature';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import type { PathEditor } from './path-editor';

/** Camera paths, and videos of them. */
export default class Video implements Feature {
  readonly state = new Observable<{ editor: PathEditor | null; showsPath: boolean }>({
    editor: null,
    showsPath: false,
  });

  constructor(private readonly viewer: Viewer) {
    viewer.state.subscribe(({ subject }, before) => {
      if (subject?.key === before.subject?.key) return;
      this.state.getState().editor?.preview.pause();
      this.state.update({ editor: null, showsPath: false });
    });
  }

  /** The editor of the open world's paths. */
  async editor(): Promise<PathEditor> {
    const { PathEditor } = await import('./path-editor');
    const editor = this.state.getState().editor ?? new PathEditor(this.viewer);
    this.state.update({ editor });
    return editor;
  }

  /** Also shows the path, in the world and on a timeline. */
  async edit(): Promise<PathEditor> {
    const editor = await this.editor();
    this.state.update({ showsPath: true });
    return editor;
  }

  setCameraPath(keyframes: PathKeyframe[]): void {
    void this.viewer.work.inTurn(async () => (await this.editor()).takeScripted(keyframes));
  }

  async renderVideo(options: VideoOptions): Promise<Blob> {
    const path = await this.viewer.work.inTurn(async () => (await this.editor()).path);
    this.state.getState().editor?.preview.pause();
    return (await import('./render-video')).renderToBlob(this.viewer, path, options);
  }
}
