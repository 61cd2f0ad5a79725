import { TICKS_PER_SECOND } from '../../voxel/game';
import { formatCount } from '../kit/format';

export function formatBlocks(length: number): string {
  return `${formatCount(Number(length.toFixed(1)))} ${length === 1 ? 'block' : 'blocks'}`;
}

/** As coordinates are typed, so without separators. */
export function formatPlace(position: readonly number[]): string {
  return position.map((value) => Number(value.toFixed(2))).join(' ');
}

/** In real time. */
export function formatTicks(ticks: number): string {
  const seconds = Math.round(ticks / TICKS_PER_SECOND);
  const minutes = Math.floor(seconds / 60);
  if (minutes < 1) return `${seconds} s`;
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${formatCount(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}
