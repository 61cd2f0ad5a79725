import type { Camera } from '../../voxel/camera';
import type { FrameRequest } from '../pipeline';

/** What has happened since the last frame. */
export type Change =
  /** The last picture is of no use. */
  | 'cut'
  /** The camera, an entity or the sun has moved a little, or terrain has arrived. */
  | 'motion'
  /** Only animated textures and waves. */
  | 'tick'
  | 'none';

export type Snapshot = Omit<FrameRequest, 'isLoading'> & { layerRevision: string };

const CUT_DEGREES = 25;
const CUT_TICKS = 150;
/** Of the distance to the nearest terrain. */
const CUT_SHARE = 0.3;
const LEAST_CUT_BLOCKS = 12;
/** The newest frame's share of the picture while it moves. */
const MOVING_WEIGHT = 0.14;
const JITTER_PERIOD = 8;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function isJump(a: Camera, b: Camera, nearest: number): boolean {
  const turn = Math.abs(((((a.yaw - b.yaw) % 360) + 540) % 360) - 180) + Math.abs(a.pitch - b.pitch);
  return (
    turn > CUT_DEGREES || Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) > Math.max(LEAST_CUT_BLOCKS, nearest * CUT_SHARE)
  );
}

export function changeBetween(before: Snapshot | null, now: Snapshot, nearest: number): Change {
  const setting = ({ view, environment, cutY, haze, isOverview }: Snapshot): unknown => [
    [view.picture, view.crop, view.lens.kind, cutY, haze, isOverview],
    [environment.dimension, environment.brightness, environment.waterDepth === null],
  ];
  const moving = (all: Snapshot): unknown => [all.view, all.environment, all.ellipse.spec, all.layerRevision];
  if (!before || !isSame(setting(before), setting(now))) return 'cut';
  if (isJump(before.view.camera, now.view.camera, nearest)) return 'cut';
  if (Math.abs(before.environment.timeOfDay - now.environment.timeOfDay) > CUT_TICKS) return 'cut';
  const hasSameTiles =
    before.tiles.length === now.tiles.length && before.tiles.every((tile, i) => tile === now.tiles[i]);
  if (!hasSameTiles || !isSame(moving(before), moving(now))) return 'motion';
  return before.tick === now.tick ? 'none' : 'tick';
}

function halton(index: number, base: number): number {
  let sum = 0;
  for (let share = 1 / base, left = index; left > 0; share /= base, left = Math.floor(left / base)) {
    sum += share * (left % base);
  }
  return sum;
}

/** How one frame goes into the picture. */
export interface Sample {
  /** Chooses the frame's random numbers. */
  index: number;
  jitter: [number, number];
  /** Its share of the picture. */
  weight: number;
}

/** A picture is the mean of frames that each look through another point of the pixel. This counts them. */
export class Refinement {
  /** Frames since the last motion. */
  private taken = 0;
  private index = 0;

  constructor(private readonly samples: number) {}

  get isFinished(): boolean {
    return this.taken >= this.samples;
  }

  /** Null when the picture is finished and stays as it is. */
  next(change: Change): Sample | null {
    if (change === 'none' && this.isFinished) return null;
    const isResting = change === 'none' || change === 'tick';
    this.taken = isResting ? this.taken + 1 : 1;
    if (isResting && this.taken <= this.samples) this.index = this.taken - 1;
    else this.index = change === 'cut' ? 0 : (this.index + 1) % JITTER_PERIOD;
    const { index } = this;
    return {
      index,
      jitter: [2, 3].map((base) => ((halton(index, base) + 0.5) % 1) - 0.5) as Sample['jitter'],
      weight: change === 'motion' ? MOVING_WEIGHT : 1 / Math.min(this.taken, this.samples),
    };
  }
}
