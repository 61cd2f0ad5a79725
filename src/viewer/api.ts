// The public types. Programs rely on them, and they are published as they stand here: see docs/page-api.md.
import type { Camera } from '../voxel/camera';
import type { Problem } from '../voxel/problem';

/** `window.lodescope`, and an embedded viewer. */
export interface Lodescope {
  /** Opens files as a drop does, or a URL. What cannot be opened becomes an error in `problems()`. */
  open(input: File[] | string): Promise<void>;
  /** Resolves once all input so far is handled and the view is drawn at its final detail. */
  settled(): Promise<void>;
  getCamera(): Camera;
  /** Also switches to flying. */
  setCamera(camera: Partial<Camera>): void;
  getSettings(): Settings;
  setSettings(settings: Partial<Settings>): void;
  /** Takes an id like `minecraft:the_nether`. Rejects if there is no such dimension. */
  setDimension(id: string): Promise<void>;
  /** The game's ticks: 0 is 06:00, 6000 is noon. */
  setTimeOfDay(ticks: number): void;
  /** Leaves out the blocks above `y`. Null shows them all. */
  setCutY(y: number | null): void;
  /** Exact whatever level is on screen. Null where there is no chunk. A Bedrock block also tells its `stored` state. */
  blockAt(x: number, y: number, z: number): Promise<{ state: string; biome: string; stored?: string } | null>;
  /** Pauses a recording after every packet up to and including `ms`. */
  seek(ms: number): Promise<void>;
  /** A recording's live entities, at their last recorded positions. */
  entities(): Promise<{ id: number; type: string; x: number; y: number; z: number }[]>;
  /** A PNG of the view without the interface. With a size, up to 16,384 a side, it is loaded and drawn for that size. */
  screenshot(size?: { width: number; height: number }): Promise<Blob>;
  /** A binary glTF of the box, both corners included: a metre to a block, with its low corner at the origin. */
  exportModel(from: [number, number, number], to: [number, number, number]): Promise<Blob>;
  /** The path that `renderVideo` flies: a smooth curve through these views. */
  setCameraPath(keyframes: PathKeyframe[]): void;
  /** The camera path as MP4 or WebM, whichever the browser can encode: frames at 0, 1/fps, … up to but not including its end. */
  renderVideo(options: VideoOptions): Promise<Blob>;
  problems(): Problem[];
  metrics(): Metrics;
}

export interface PathKeyframe extends Camera {
  /** The video's time, in milliseconds. */
  at: number;
  /** In degrees. The camera leans to its right. */
  roll?: number;
  /** The recording's time, in milliseconds. Without it, the recording runs with the video from where it stands. */
  recordingAt?: number;
}

export interface VideoOptions {
  /** Up to 3840 × 2160, either way up. */
  width: number;
  height: number;
  /** From 1 to 60. */
  fps: number;
  signal?: AbortSignal;
}

export interface Settings {
  /** AUTO chooses by measured frame time, and is FAST on a software renderer. */
  quality: 'AUTO' | 'FAST' | 'FANCY' | 'CINEMATIC';
  /** 0 to 1. At 1 an unlit cave can be read. */
  brightness: number;
  /** In chunks. */
  viewDistance: number;
  /** Sets the three culling values below, unless `customMode` is on. */
  preset: 'AGGRESSIVE' | 'PERFORMANCE' | 'BALANCED';
  customMode: boolean;
  /** The culling ellipse's width over its length. */
  renderRadiusScale: number;
  enableVerticalRange: boolean;
  /** In 16-block layers each way. */
  verticalRange: number;
  /** At 1, a far voxel is two to four pixels wide; at 2, half that. */
  detail: number;
  resolutionScale: number;
  /** An orthographic view shows as much as a perspective one would of what lies in the middle of the view. */
  projection: 'perspective' | 'orthographic';
  /** Vertical, in degrees. */
  fov: number;
  haze: number;
  /** In megabytes. */
  memoryBudget: number;
}

export interface Metrics {
  /** Decoded since the last open. */
  chunksRead: number;
  /** Drawn in the last frame. */
  sectionsByLevel: number[];
  quadsDrawn: number;
  /** In view, but outside the ellipse or the vertical range. */
  quadsCulled: number;
  drawCalls: number;
  gpuBytes: number;
  frameCpuMs: number;
}
