import { unlessAborted } from '../tasks/unless-aborted';
import type { Camera } from '../voxel/camera';
import { TICKS_PER_DAY } from '../voxel/game';
import { MAX_KEYFRAMES } from '../world/camera-path';
import type { Lodescope, PathKeyframe } from './api';
import type { Viewer } from './viewer';

declare global {
  interface Window {
    lodescope: Lodescope;
  }
}

const CAMERA_KEYS = ['x', 'y', 'z', 'yaw', 'pitch'] as const;

function checkedNumber(name: string, value: unknown): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw new TypeError(`${name} cannot be ${String(value)}`);
  return value;
}

function checkedCamera(camera: Partial<Camera>): Partial<Camera> {
  const given = CAMERA_KEYS.filter((key) => camera[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, checkedNumber(`the camera's ${key}`, camera[key])]));
}

function checkedKeyframes(keyframes: PathKeyframe[]): PathKeyframe[] {
  if (!Array.isArray(keyframes)) throw new TypeError('a camera path must be an array of keyframes');
  if (keyframes.length > MAX_KEYFRAMES) throw new RangeError(`a camera path has at most ${MAX_KEYFRAMES} keyframes`);
  return Array.from(keyframes, (keyframe, index) => {
    const optional = (['roll', 'recordingAt'] as const).filter((key) => keyframe?.[key] !== undefined);
    const keys = ['at' as const, ...CAMERA_KEYS, ...optional];
    const numbers = keys.map((key) => [key, checkedNumber(`keyframe ${index}'s ${key}`, keyframe?.[key])]);
    if (keyframe.at < 0) throw new RangeError(`keyframe ${index}'s at cannot be ${keyframe.at}`);
    return Object.fromEntries(numbers);
  });
}

/** The public face of a viewer. Once that is disposed, every member fails, and so do the promises still waiting. */
export function pageApi(disposable: Viewer): Lodescope {
  const { signal } = disposable;
  const viewer = (): Viewer => {
    signal.throwIfAborted();
    return disposable;
  };
  const run = async <T>(task: (viewer: Viewer) => Promise<T>): Promise<T> => unlessAborted(task(viewer()), signal);
  return {
    open: (input) => run(({ opener }) => opener.open(typeof input === 'string' ? input : Array.from(input))),
    settled: () => run((open) => open.settled()),
    getCamera: () => ({ ...viewer().rig.camera }),
    setCamera(camera) {
      const checked = checkedCamera(camera);
      viewer().rig.setMode('fly');
      viewer().rig.set(checked);
    },
    getSettings: () => ({ ...viewer().settings.getState() }),
    setSettings: (settings) => viewer().settings.change(settings),
    setDimension: (id) => run(({ subject }) => subject.setDimension(id)),
    setTimeOfDay(ticks) {
      const withinDay = checkedNumber('the time of day', ticks) % TICKS_PER_DAY;
      viewer().state.update({ timeOfDay: withinDay < 0 ? withinDay + TICKS_PER_DAY : withinDay });
    },
    setCutY: (y) => viewer().terrain.setCutY(y === null ? null : checkedNumber('the Y cut', y)),
    blockAt: (x, y, z) =>
      run(async ({ work, terrain }) => {
        await work.inTurn(async () => {});
        return terrain.blockAt(x, y, z);
      }),
    seek: (ms) =>
      run(({ work, subject }) =>
        work.inTurn(() => subject.presenter?.seek?.(ms) ?? Promise.reject(new Error('no recording is open'))),
      ),
    entities: () => run(({ work, subject }) => work.inTurn(async () => (await subject.presenter?.entities?.()) ?? [])),
    screenshot: (size) =>
      run(async (open) =>
        size === undefined ? open.frames.screenshot() : (await import('./poster/draw-poster')).drawPoster(open, size),
      ),
    exportModel: (from, to) => run(async (open) => (await import('./export-model')).exportModel(open, from, to)),
    setCameraPath: (keyframes) => viewer().featureWith('setCameraPath').setCameraPath(checkedKeyframes(keyframes)),
    renderVideo: (options) => run((open) => open.featureWith('renderVideo').renderVideo(options)),
    problems: () => structuredClone(viewer().state.getState().problems),
    metrics: () => viewer().frames.metrics(),
  };
}
