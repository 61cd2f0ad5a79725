import { baseName } from '../../files/paths';
import type { PathPlayer, Presenter } from '../../viewer/open-subject';
import type { Viewer } from '../../viewer/viewer';
import type { Vec3 } from '../../voxel/camera';
import type { EntityFrame, EntityPosition } from '../../voxel/entity-frame';
import { Observable } from '../../voxel/observable';
import { messageOf } from '../../voxel/problem';
import { type CameraPath, durationOf } from '../../world/camera-path';
import { type Pose, poseAt, videoTimeOf } from '../../world/path-pose';
import type {
  ChatLine,
  IndexStatus,
  Marker,
  Moment,
  RecordingLocation,
  RecordingOverview,
} from '../../world/recording';
import { type CameraState, Cameras } from './cameras';
import { IndexWatch } from './index-watch';
import { MomentView } from './moment-view';
import { Transport } from './transport';
import type { WorkerLink } from './worker-link';

interface PlaybackState {
  index: Omit<IndexStatus, 'newChat'> | null;
  chat: ChatLine[];
  /** The recording's time on screen. Along a camera path it differs from the transport's, which is the video's. */
  shownTime: number;
  /** The players who have an entity now, one name a line. */
  present: string;
  /** Its first picture has been drawn, or none can be. */
  hasAppeared: boolean;
}

/** One open recording. */
export class Playback implements Presenter {
  readonly state = new Observable<PlaybackState>({
    index: null,
    chat: [],
    shownTime: 0,
    present: '',
    hasAppeared: false,
  });
  readonly transport = new Transport();
  readonly view: MomentView;
  readonly cameras: Cameras;
  private readonly indexWatch: IndexWatch;
  private moment: Moment | null = null;
  private syncing: Promise<void> | null = null;
  private isStale = false;
  /** Set while a script seeks, so that a change of dimension does not move the camera that it placed. */
  private keepsCamera = false;

  constructor(
    private readonly viewer: Viewer,
    private readonly link: WorkerLink,
    readonly location: RecordingLocation,
    readonly overview: RecordingOverview,
    private readonly onClose: () => void,
  ) {
    const { details, version } = overview;
    const name = baseName(location.name);
    const key = `${name}|${details.date}`;
    viewer.subject.present(
      { kind: 'replay', key, name, version: details.gameVersion ?? version, dimensions: [] },
      this,
    );
    this.indexWatch = new IndexWatch(viewer, link, (status) => this.showIndex(status));
    this.view = new MomentView(viewer, link, overview.packs);
    this.cameras = new Cameras(
      viewer.rig,
      this.view.entities,
      (ray, length) =>
        viewer.work.track(link.call((worker) => worker.clearance(ray, length, viewer.state.getState().cutY))),
      () => viewer.frames.request(),
    );
  }

  get path(): CameraPath | null {
    const { kind, path } = this.cameras.state.getState();
    return kind === 'path' ? this.overview.cameraPaths[path] : null;
  }

  get shownEntities(): EntityFrame | undefined {
    return this.moment?.entities;
  }

  get pathPlayer(): PathPlayer {
    const { location, link } = this;
    const copyWithPath = (path: CameraPath): Promise<Blob> =>
      link.call((worker) => worker.copyWithPath(location, path));
    return {
      time: this.state.getState().shownTime,
      paths: this.overview.cameraPaths,
      show: (pose) => this.showPose(pose),
      copyWithPath: location.format === 'mcpr' ? copyWithPath : null,
    };
  }

  /** Shows the first moment, paused, from behind the player who recorded. */
  async start(): Promise<void> {
    const { viewer, transport, cameras, location } = this;
    const { startMs } = this.overview;
    const [view] = await Promise.all([this.link.call((worker) => worker.viewAt(startMs)), this.indexWatch.poll()]);
    transport.goTo(startMs);
    await this.sync();
    if (view && this.moment) cameras.followFrom(view, this.moment);
    viewer.frames.syncView();
    this.awaitFirstPicture();
    transport.state.subscribe(({ time, isPlaying }, before) => {
      if (time !== before.time) this.refreshMoment();
      if (isPlaying) viewer.frames.request();
    });
    this.view.options.subscribe(() => this.refreshMoment());
    cameras.state.subscribe((now, before) => this.cameraChanged(now, before));
    viewer.frames.hooks.add(this.onFrame);
    this.indexWatch.start(location, (error) => this.fail(error));
  }

  async seek(ms: number): Promise<void> {
    if (typeof ms !== 'number' || Number.isNaN(ms)) throw new TypeError(`cannot seek to ${String(ms)}`);
    this.keepsCamera = true;
    this.leavePath();
    // Past the known end too, since an unfinished recording's length is found only by indexing it.
    this.transport.state.update({ time: Math.max(0, ms), isPlaying: false });
    await (this.syncing ?? this.sync()).finally(() => {
      this.keepsCamera = false;
    });
  }

  pause(): void {
    this.transport.pause();
  }

  async entities(): Promise<EntityPosition[]> {
    await this.syncing;
    return this.link.call((worker) => worker.positions(this.state.getState().shownTime));
  }

  /** Goes to when the player first arrives there. */
  async setDimension(id: string): Promise<void> {
    if (id === this.moment?.dimension) return;
    const time = await this.link.call((worker) => worker.arrivalIn(id));
    if (time === null) throw new Error(`the recording never shows ${id}`);
    await this.indexWatch.poll();
    this.goTo(time);
    await this.syncing;
  }

  refresh(): void {
    this.view.refresh();
  }

  close(): void {
    this.viewer.frames.hooks.delete(this.onFrame);
    this.cameras.stop();
    this.view.close();
    this.link.close();
    this.onClose();
  }

  /** `time` is the recording's, so a camera path is left. */
  goTo(time: number): void {
    this.leavePath();
    this.transport.goTo(time);
  }

  goToMarker({ time, camera }: Marker): void {
    if (camera) {
      this.cameras.choose({ kind: 'free' });
      this.viewer.rig.set(camera);
    }
    this.goTo(time);
  }

  lookAt([x, y, z]: Vec3): void {
    this.cameras.choose({ kind: 'free' });
    this.viewer.rig.glideTo({ x: x + 12, y: y + 12, z: z + 12, yaw: 135, pitch: 35 });
  }

  private async showPose(pose: Pose): Promise<void> {
    const { cameras, view } = this;
    if (cameras.state.getState().kind !== 'free') cameras.choose({ kind: 'free' });
    await this.seek(pose.recordingAt ?? this.state.getState().shownTime);
    if (this.moment) cameras.strike(this.moment, pose);
    if (pose.timeOfDay !== null) view.showTimeOfDay(pose.timeOfDay);
    view.updateRain();
  }

  private awaitFirstPicture(): void {
    const { viewer, state } = this;
    state.update({ hasAppeared: viewer.state.getState().graphics !== 'ready' });
    const stop = viewer.frames.last.subscribe(() => {
      stop();
      state.update({ hasAppeared: true });
    });
    viewer.frames.request();
  }

  private leavePath(): void {
    if (this.path) this.cameras.choose({ kind: 'free' });
  }

  private readonly onFrame = (): boolean => {
    this.transport.advance();
    this.view.updateRain();
    return this.transport.state.getState().isPlaying;
  };

  private cameraChanged(now: CameraState, before: CameraState): void {
    const { shownTime } = this.state.getState();
    if (now.kind === 'path' || before.kind === 'path') {
      const time = this.path ? videoTimeOf(this.path, shownTime) : shownTime;
      this.transport.state.update({ time, ...this.range() });
    }
    this.refreshMoment();
  }

  private range(): { startMs: number; endMs: number; readyMs: number } {
    const { path } = this;
    const { index } = this.state.getState();
    if (path) return { startMs: 0, endMs: durationOf(path), readyMs: durationOf(path) };
    const readyMs = index?.progress === 1 ? index.durationMs : (index?.indexedMs ?? 0);
    return { startMs: this.overview.startMs, endMs: index?.durationMs ?? 0, readyMs };
  }

  private refreshMoment(): void {
    const done = this.sync().catch((error) => this.fail(error));
    if (!this.transport.state.getState().isPlaying) this.viewer.work.track(done);
  }

  /** One request is under way at a time, and the next asks for whatever is wanted by then. */
  private sync(): Promise<void> {
    this.isStale = true;
    this.syncing ??= (async () => {
      try {
        // Waiting one microtask lets several changes share a request.
        await null;
        while (this.isStale) await this.fetchMoment();
      } finally {
        this.syncing = null;
      }
    })();
    return this.syncing;
  }

  private async fetchMoment(): Promise<void> {
    const { path, link, transport, cameras } = this;
    const { time } = transport.state.getState();
    const { keepUnloaded } = this.view.options.getState();
    const pose = path && poseAt(path, time);
    this.isStale = false;
    const moment = await link.call((worker) => worker.moment(pose?.recordingAt ?? time, keepUnloaded));
    const isElsewhere =
      this.moment !== null && moment.dimension !== null && moment.dimension !== this.viewer.state.getState().dimension;
    this.moment = moment;
    this.view.show(moment);
    cameras.aim(moment, pose);
    const names = moment.entities.traits.flatMap(({ type, name }) => (type === 'player' && name ? [name] : []));
    this.state.update({ shownTime: moment.time, present: names.sort().join('\n') });
    if (!pose && moment.time < time && !this.isStale) transport.state.update({ time: moment.time });
    if (isElsewhere && !this.keepsCamera && cameras.state.getState().kind === 'free') {
      const view = await link.call(async (worker) =>
        worker.viewAt(Math.max(moment.time, (await worker.arrivalIn(moment.dimension ?? '')) ?? 0)),
      );
      if (view) this.viewer.rig.set(view);
    }
  }

  private showIndex({ newChat, ...index }: IndexStatus): void {
    const { chat } = this.state.getState();
    this.state.update({ index, chat: newChat.length > 0 ? chat.concat(newChat) : chat });
    this.transport.state.update(this.range());
  }

  private fail(error: unknown): void {
    if (this.viewer.subject.presenter !== this) return;
    this.transport.pause();
    this.viewer.log.add('world', [
      {
        severity: 'error',
        message: `It cannot be played: ${messageOf(error).replace(/\.$/, '')}.`,
        file: this.location.path,
      },
    ]);
  }
}
