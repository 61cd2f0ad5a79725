import type { EntityPosition } from '../formats/recording/playback/poses';
import type { BlockAnswer } from '../stream/terrain-worker';
import type { Camera } from '../voxel/camera';
import type { Problem } from '../voxel/problem';
import type { Metrics } from './scene';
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

function checkedCamera(camera: Partial<Camera>): Partial<Camera> {
  const given = CAMERA_KEYS.filter((key) => camera[key] !== undefined);
  const wrong = given.find((key) => !Number.isFinite(camera[key]));
  if (wrong) throw new TypeError(`the camera's ${wrong} cannot be ${String(camera[wrong])}`);
  return Object.fromEntries(given.map((key) => [key, camera[key]]));
}

export function pageApi(viewer: Viewer): Lodescope {
  return {
    open: (input) => viewer.open(typeof input === 'string' ? input : Array.from(input)),
    settled: () => viewer.settled(),
    getCamera: () => viewer.getCamera(),
    setCamera(camera) {
      const checked = checkedCamera(camera);
      viewer.rig.setMode('fly');
      viewer.rig.set(checked);
    },
    getSettings: () => viewer.getSettings(),
    setSettings: (settings) => viewer.setSettings(settings),
    setDimension: (id) => viewer.setDimension(id),
    async blockAt(x, y, z) {
      await viewer.inTurn(async () => {});
      return viewer.terrain.blockAt(x, y, z);
    },
    seek: (ms) =>
      viewer.inTurn(() => viewer.presenter?.seek?.(ms) ?? Promise.reject(new Error('no recording is open'))),
    entities: () => viewer.inTurn(async () => (await viewer.presenter?.entities?.()) ?? []),
    screenshot: () => viewer.screenshot(),
    problems: () => structuredClone(viewer.state.getState().problems),
    metrics: () => viewer.metrics(),
  };
}
