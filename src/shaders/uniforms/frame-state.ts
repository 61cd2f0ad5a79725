import { type Camera, RADIANS, type Vec3 } from '../../voxel/camera';

/** What the uniforms describe: one frame, seen by a spectator who holds nothing. */
export interface FrameState {
  /** Its roll is in degrees, to the right. */
  camera: Camera & { roll?: number };
  previousCamera: Camera;
  /** Vertical, in degrees. */
  fov: number;
  /** In pixels. */
  width: number;
  height: number;
  /** The sides of what is drawn, in blocks for each block ahead, where that is only a part of the picture. */
  crop?: { left: number; right: number; bottom: number; top: number };
  sky: 'overworld' | 'nether' | 'end';
  /** Game ticks since sunrise. */
  timeOfDay: number;
  /** The turns that the sky has made since noon. */
  skyAngle: number;
  /** 0 to 1. */
  rain: number;
  thunder: number;
  /** 0 to 1: the brightness setting, and the night vision that its upper half stands for. */
  brightness: number;
  nightVision: number;
  seconds: number;
  frame: number;
  /** How far terrain is drawn, in blocks. */
  reach: number;
  skyColor: Vec3;
  fogColor: Vec3;
}

/** Voxy's clip planes. Nearer terrain is drawn here too, with a depth below 0 that unprojects as well as any. */
export const NEAR_PLANE = 16;
export const FAR_PLANE = 48000;

/** A unit vector. `pathRotation` tilts the sun's path, in degrees. */
export function sunDirection(state: FrameState, pathRotation: number): Vec3 {
  const [angle, tilt] = [state.skyAngle * 2 * Math.PI, pathRotation * RADIANS];
  return [-Math.sin(angle), Math.cos(angle) * Math.cos(tilt), -Math.cos(angle) * Math.sin(tilt)];
}

/** 1 by day and 0 by night. */
export function daylight(state: FrameState): number {
  return Math.min(1, Math.max(0, Math.cos(state.skyAngle * 2 * Math.PI) * 2 + 0.2));
}
