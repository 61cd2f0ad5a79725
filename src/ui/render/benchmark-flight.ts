import type { Viewer } from '../../viewer/viewer';
import { RADIANS } from '../../voxel/camera';

export interface FlightReport {
  frames: number;
  /** Milliseconds from one frame to the next. */
  median: number;
  percentile95: number;
  worst: number;
  /** The median of the main thread's share. */
  cpu: number;
  quads: number;
}

export const FLIGHT_SECONDS = 20;
const RADIUS = 240;
const CLEARANCE = 20;

const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? 0;

/** Flies one circle from where the camera is, loading as it goes, and times the frames. Null if aborted. */
export function benchmarkFlight(viewer: Viewer, signal: AbortSignal): Promise<FlightReport | null> {
  const { frames, rig, terrain } = viewer;
  if (!frames.renderer) return Promise.resolve(null);
  const { camera: start, mode } = rig.state.getState();
  const samples: { ms: number; cpu: number; quads: number }[] = [];
  let flown: number | null = null;
  let height = start.y;
  return new Promise((resolve) => {
    const hook = (seconds: number): boolean => {
      const { frameCpuMs, quadsDrawn } = frames.metrics();
      if (flown !== null) samples.push({ ms: seconds * 1000, cpu: frameCpuMs, quads: quadsDrawn });
      flown = flown === null ? 0 : flown + seconds;
      if (flown < FLIGHT_SECONDS && !signal.aborted) {
        const yaw = start.yaw + (360 * flown) / FLIGHT_SECONDS;
        const x = start.x + RADIUS * (Math.cos(yaw * RADIANS) - Math.cos(start.yaw * RADIANS));
        const z = start.z + RADIUS * (Math.sin(yaw * RADIANS) - Math.sin(start.yaw * RADIANS));
        const wanted = Math.max(start.y, (terrain.stream.ground.heightAt(x, z) ?? -Infinity) + CLEARANCE);
        height += (wanted - height) * Math.min(1, seconds * 4);
        rig.set({ x, y: height, z, yaw });
        return true;
      }
      frames.hooks.delete(hook);
      rig.set(start);
      rig.setMode(mode);
      const of = (key: keyof (typeof samples)[0], share: number): number =>
        percentile(
          samples.map((sample) => sample[key]),
          share,
        );
      const times = { median: of('ms', 0.5), percentile95: of('ms', 0.95), worst: of('ms', 1) };
      resolve(
        signal.aborted ? null : { frames: samples.length, ...times, cpu: of('cpu', 0.5), quads: of('quads', 0.5) },
      );
      return false;
    };
    rig.setMode('fly');
    frames.hooks.add(hook);
    viewer.frames.request();
  });
}
