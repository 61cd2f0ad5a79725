import type { PathKeyframe } from '../../viewer/api';
import type { Viewer } from '../../viewer/viewer';
import type { Vec3 } from '../../voxel/camera';
import { placeInFrame } from '../../voxel/entity-frame';
import { Observable } from '../../voxel/observable';
import { messageOf } from '../../voxel/problem';
import {
  type CameraPath,
  type Carrier,
  type Keyframe,
  type KeyView,
  MAX_KEYFRAMES,
  SEGMENTS,
  viewsOf,
} from '../../world/camera-path';
import { arrivalAt } from '../../world/path-pose';
import * as edits from './path-edits';
import { PathPreview } from './path-preview';
import { readPaths, writePaths } from './stored-paths';

/** What undo brings back. */
interface Draft {
  /** Never empty. Their names differ. */
  paths: readonly CameraPath[];
  current: number;
  /** The time of the selected keyframe. */
  selected: number | null;
}

interface EditorState extends Draft {
  undos: readonly Draft[];
  redos: readonly Draft[];
  /** Why the paths cannot be kept in the browser. */
  storeFailure: string | null;
}

const MAX_UNDOS = 200;
const SCRIPTED = 'From a script';
const EMPTY: CameraPath = { name: 'Path', keyframes: [] };

/** The camera paths of one world or recording, with undo. Each change is stored at once. */
export class PathEditor {
  readonly state: Observable<EditorState>;
  readonly preview: PathPreview;
  /** Those that came with a recording. One is stored only once it has been changed. */
  private readonly recorded: CameraPath[] = [];
  private readonly world: string | null;
  private gesture: string | null = null;

  constructor(private readonly viewer: Viewer) {
    this.world = (viewer.host.mayStore && viewer.state.getState().subject?.key) || null;
    for (const path of viewer.subject.presenter?.pathPlayer?.paths ?? []) {
      this.recorded.push({ ...path, name: edits.freeName(this.recorded, path.name) });
    }
    this.preview = new PathPreview(viewer, () => this.path);
    const draft = { paths: this.recorded.length > 0 ? this.recorded : [EMPTY], current: 0, selected: null };
    this.state = new Observable<EditorState>({ ...draft, undos: [], redos: [], storeFailure: null });
    this.withStore((world) => {
      const stored = readPaths(localStorage, world);
      if (stored.paths.length === 0) return;
      const paths = [...new Map([...this.recorded, ...stored.paths].map((path) => [path.name, path])).values()];
      const current = paths.findIndex(({ name }) => name === stored.current);
      this.state.update({ paths, current: Math.max(0, current) });
    });
  }

  get path(): CameraPath {
    const { paths, current } = this.state.getState();
    return paths[current];
  }

  get keyframe(): Keyframe | undefined {
    return this.path.keyframes.find(({ at }) => at === this.state.getState().selected);
  }

  choose(current: number): void {
    this.preview.pause();
    this.apply({ current, selected: null });
    this.preview.state.update({ time: 0, isOnPath: false });
  }

  /** Also shows its view. */
  select(at: number): Promise<void> {
    this.endGesture();
    this.state.update({ selected: at });
    return this.showSelected();
  }

  showSelected(): Promise<void> {
    this.preview.pause();
    return this.preview.goTo(arrivalAt(this.path, this.state.getState().selected ?? 0));
  }

  /** Changes with one `gesture`, such as those of a drag, are undone together. */
  change(path: CameraPath, selected = this.state.getState().selected, gesture: string | null = null): void {
    const { paths, current } = this.state.getState();
    this.commit({ paths: paths.with(current, path), current, selected }, gesture);
  }

  endGesture(): void {
    this.gesture = null;
  }

  /** An empty path that is in hand makes room for it. */
  addPath(path: CameraPath): void {
    const others = this.state.getState().paths.filter(({ keyframes }) => keyframes.length > 0);
    const added = { ...edits.startingAt(path, this.recordingTime), name: edits.freeName(others, path.name) };
    this.commit({ paths: [...others, added], current: others.length, selected: null });
    this.preview.state.update({ time: 0, isOnPath: false });
  }

  removePath(): void {
    const others = this.state.getState().paths.filter((path) => path !== this.path);
    this.commit({ paths: others.length > 0 ? others : [EMPTY], current: 0, selected: null });
  }

  /** A script has a path of its own, so that it never overwrites the user's. */
  takeScripted(given: PathKeyframe[]): void {
    const others = this.state
      .getState()
      .paths.filter(({ name, keyframes }) => name !== SCRIPTED && keyframes.length > 0);
    const path = { name: SCRIPTED, keyframes: edits.scriptedKeyframes(given) };
    this.commit({ paths: [...others, path], current: others.length, selected: null });
  }

  /** At the present view. */
  addKeyframe(): void {
    const { path, preview } = this;
    if (path.keyframes.length >= MAX_KEYFRAMES) return;
    const keyframe = edits.nextKeyframe(path, preview.state.getState().time, this.recordingTime);
    const before = viewsOf(path).findLast(({ at }) => at < keyframe.at)?.view;
    // ReplayMod's own curve stays easy to edit there.
    const usual = this.viewer.subject.presenter?.pathPlayer?.copyWithPath ? 'catmull-rom' : 'smooth';
    const view = this.presentView({ segment: before?.segment ?? SEGMENTS[usual], carrier: before?.carrier });
    this.change(edits.withKeyframe(path, { ...keyframe, view }), keyframe.at);
    preview.state.update({ time: keyframe.at, isOnPath: false });
  }

  /** Gives the selected keyframe the present view. */
  retake(): void {
    const view = this.keyframe?.view;
    if (view) this.changeView(this.presentView(view));
  }

  changeView(change: Partial<KeyView>, gesture?: string): void {
    const { at = 0, view } = this.keyframe ?? {};
    if (view) this.change(edits.withKeyframe(this.path, { at, view: { ...view, ...change } }), at, gesture);
  }

  /** Moves the selected keyframe in the video. */
  retime(wanted: number, gesture?: string): void {
    const at = this.keyframe?.at;
    if (at === undefined) return;
    const to = edits.freeTime(this.path, at, wanted);
    if (to !== at) this.change(edits.retimed(this.path, at, to), to, gesture);
    this.preview.state.update({ time: to });
  }

  removeKeyframe(): void {
    const at = this.keyframe?.at;
    if (at !== undefined) this.change(edits.withoutKeyframe(this.path, at), null);
  }

  /** Keeps a view at its present distance from an entity that is on screen. */
  following(id: number, { x, y, z }: Pick<KeyView, 'x' | 'y' | 'z'>): Carrier | undefined {
    const entities = this.viewer.subject.presenter?.shownEntities;
    const index = entities?.ids.indexOf(id) ?? -1;
    if (!entities || index < 0) return undefined;
    const feet = placeInFrame(entities, index);
    return { id, offset: [x - feet.x, y - feet.y, z - feet.z] satisfies Vec3 };
  }

  undo(): void {
    const { undos, redos } = this.state.getState();
    this.endGesture();
    if (undos.length > 0) this.apply({ ...undos.at(-1), undos: undos.slice(0, -1), redos: [...redos, this.draft] });
  }

  redo(): void {
    const { undos, redos } = this.state.getState();
    if (redos.length > 0) this.apply({ ...redos.at(-1), redos: redos.slice(0, -1), undos: [...undos, this.draft] });
  }

  private get recordingTime(): number | undefined {
    return this.viewer.subject.presenter?.pathPlayer?.time;
  }

  private get draft(): Draft {
    const { paths, current, selected } = this.state.getState();
    return { paths, current, selected };
  }

  private presentView({ segment, carrier }: Pick<KeyView, 'segment' | 'carrier'>): KeyView {
    const { camera, roll, fov } = this.viewer.rig.state.getState();
    const followed = carrier?.offset ? this.following(carrier.id, camera) : undefined;
    return { ...camera, roll, fov: fov ?? this.viewer.settings.getState().fov, segment, carrier: followed };
  }

  private commit(draft: Draft, gesture: string | null = null): void {
    const { undos } = this.state.getState();
    const goesOn = gesture !== null && gesture === this.gesture;
    this.gesture = gesture;
    this.preview.pause();
    this.apply({ ...draft, undos: goesOn ? undos : [...undos, this.draft].slice(-MAX_UNDOS), redos: [] });
  }

  private apply(change: Partial<EditorState>): void {
    const before = this.state.getState().paths;
    this.state.update(change);
    const { paths } = this.state.getState();
    const changed = paths.filter((path) => !before.includes(path));
    const replaced = [...changed, ...before.filter((path) => !paths.includes(path))].map(({ name }) => name);
    const kept = changed.filter((path) => path.keyframes.length > 0 && !this.recorded.includes(path));
    this.withStore((world) => writePaths(localStorage, world, kept, replaced, this.path.name));
  }

  private withStore(use: (world: string) => void): void {
    try {
      if (this.world !== null) use(this.world);
    } catch (error) {
      this.state.update({ storeFailure: messageOf(error) });
    }
  }
}
