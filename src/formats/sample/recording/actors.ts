import { type Camera, RADIANS, type Vec3 } from '../../../voxel/camera';
import type { RecordingWriter } from '../../../world/recording-writer';

/** An entity that is steered one tick at a time. */
export class Actor {
  constructor(
    private readonly recorder: RecordingWriter,
    readonly id: number,
    public pose: Camera,
  ) {}

  /** Goes at most `speed` blocks towards `goal`, and turns towards `sight`. */
  step(goal: Vec3, sight: Vec3, speed: number): void {
    const { x, y, z, yaw, pitch } = this.pose;
    const share = Math.min(0.3, speed / (Math.hypot(goal[0] - x, goal[1] - y, goal[2] - z) || 1));
    const [dx, dy, dz] = [sight[0] - x, sight[1] - y - 1.6, sight[2] - z];
    const turn = Math.atan2(-dx, dz) / RADIANS - yaw;
    this.pose = {
      x: x + (goal[0] - x) * share,
      y: y + (goal[1] - y) * share,
      z: z + (goal[2] - z) * share,
      yaw: yaw + (turn - 360 * Math.round(turn / 360)) * 0.25,
      pitch: pitch + (-Math.atan2(dy, Math.hypot(dx, dz)) / RADIANS - pitch) * 0.25,
    };
    this.recorder.move(this.id, this.pose);
  }

  /** Strolls round a middle point, with rests. Each id has its own pace and direction. */
  graze(tick: number, [x, y, z]: Vec3, radius: number): void {
    const cycle = 140 + ((this.id * 37) % 90);
    const phase = (tick + this.id * 53) % cycle;
    if (phase > 70) return;
    const here = Math.atan2(this.pose.z - z, this.pose.x - x);
    const ahead = here + (this.id % 2 ? 0.3 : -0.3);
    const goal: Vec3 = [x + Math.cos(ahead) * radius, y, z + Math.sin(ahead) * radius];
    this.step(goal, [goal[0], y + 1.4, goal[2]], 0.06);
  }
}
