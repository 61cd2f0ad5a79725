import type { EntityPosition } from '../formats/recording/playback/poses';
import type { BlockAnswer } from '../stream/terrain-worker';
import type { Camera } from '../voxel/camera';
import { TICKS_PER_DAY } from '../voxel/game';
import type { Problem } from '../voxel/problem';
import type { Metrics } from './frames';
import type { Settings } from './settings';
import type { Viewer } from './viewer';

/** `window.lodescope`. Programs rely on all of it: see docs/page-api.md. */
export interface Lodescope {
  open(input: File[] | string): Promise<void>;
  settled(): Promise<void>;
  getCamera(): Camera;
  setCamera(camera: Partial<Camera>): void;
  getSettings(): Settings;
  setSettings(settings: Partial<Settings>): void;
  setDimension(id: string): Promise<void>;
  /** The game's ticks: 0 is 06:00, 6000 is noon. */
  setTimeOfDay(ticks: number): void;
  /** Leaves out the blocks above `y`. Null shows them all. */
  setCutY(y: number | null): void;
  blockAt(x: number, y: number, z: number): Promise<BlockAnswer | null>;
  seek(ms: number): Promise<void>;
  entities(): Promise<EntityPosition[]>;
  screenshot(): Promise<Blob>;
  problems(): Problem[];
  metrics(): Metrics;
}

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

export function pageApi(viewer: Viewer): Lodescope {
  return {
    open: (input) => viewer.opener.open(typeof input === 'string' ? input : Array.from(input)),
    settled: () => viewer.settled(),
    getCamera: () => ({ ...viewer.rig.camera }),
    setCamera(camera) {
      const checked = checkedCamera(camera);
      viewer.rig.setMode('fly');
      viewer.rig.set(checked);
    },
    getSettings: () => ({ ...viewer.settings.getState() }),
    setSettings: (settings) => viewer.settings.change(settings),
    setDimension: (id) => viewer.subject.setDimension(id),
    setTimeOfDay(ticks) {
      const withinDay = checkedNumber('the time of day', ticks) % TICKS_PER_DAY;
      viewer.state.update({ timeOfDay: withinDay < 0 ? withinDay + TICKS_PER_DAY : withinDay });
    },
    setCutY: (y) => viewer.terrain.setCutY(y === null ? null : checkedNumber('the Y cut', y)),
    async blockAt(x, y, z) {
      await viewer.work.inTurn(async () => {});
      return viewer.terrain.blockAt(x, y, z);
    },
    seek: (ms) =>
      viewer.work.inTurn(
        () => viewer.subject.presenter?.seek?.(ms) ?? Promise.reject(new Error('no recording is open')),
      ),
    entities: () => viewer.work.inTurn(async () => (await viewer.subject.presenter?.entities?.()) ?? []),
    screenshot: () => viewer.frames.screenshot(),
    problems: () => structuredClone(viewer.state.getState().problems),
    metrics: () => viewer.frames.metrics(),
  };
}
