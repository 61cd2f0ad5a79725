import type { Vec3 } from '../../voxel/camera';

const DIMENSION_ID = /^[a-z0-9_.-]+:[a-z0-9_./-]+$/;
/** Minecraft 1.13, which brought `/execute in`. */
const NEW_COMMANDS = 1519;

/** A dimension's id comes from a folder's name, so one that is no valid id is left out of the command. */
export function teleportCommand(position: Vec3, dimension: string, dataVersion: number | null): string {
  // A whole number would be moved to the middle of its block.
  const place = position.map((value) => value.toFixed(2).replace(/0$/, '')).join(' ');
  if (dataVersion !== null && dataVersion < NEW_COMMANDS) return `/tp ${place}`;
  const isElsewhere = dimension !== 'minecraft:overworld' && DIMENSION_ID.test(dimension);
  return isElsewhere ? `/execute in ${dimension} run tp @s ${place}` : `/tp @s ${place}`;
}

interface Measurement {
  offset: Vec3;
  straight: number;
  level: number;
  /** Of the box that has both blocks as corners. */
  size: Vec3;
  blocks: number;
}

export function measure(from: Vec3, to: Vec3): Measurement {
  const offset = to.map((value, axis) => Math.floor(value) - Math.floor(from[axis])) as Vec3;
  const size = offset.map((steps) => Math.abs(steps) + 1) as Vec3;
  const level = Math.hypot(offset[0], offset[2]);
  return { offset, straight: Math.hypot(...offset), level, size, blocks: size[0] * size[1] * size[2] };
}
