import type { Environment } from '../render/atmosphere';
import type { Camera } from '../voxel/camera';
import type { ShownTerrain } from './shown-terrain';
import type { WorkQueue } from './work-queue';

const UNDERGROUND_DEPTH = 16;
const WATERY = /^minecraft:(water|bubble_column|kelp|kelp_plant|seagrass|tall_seagrass)(\[|$)|waterlogged=true/;
/** The surface of water is this far below the top of its block. */
const SURFACE_DROP = 1 / 8;

/** What the camera is in: the open air, a cave or water. */
export class Surroundings {
  private askedBlock = '';
  private isAsking = false;
  /** The camera has gone to another block since the question was put. */
  private hasMovedOn = false;
  private isInWater = false;

  constructor(
    private readonly parts: { terrain: ShownTerrain; work: WorkQueue },
    private readonly changed: () => void,
  ) {}

  isUnderground(camera: Camera): boolean {
    return this.depthOf(camera) > UNDERGROUND_DEPTH;
  }

  /** From 0 near the surface to 1 well below it. */
  caveLight(camera: Camera): number {
    return Math.max(0, Math.min(1, this.depthOf(camera) / UNDERGROUND_DEPTH - 0.5));
  }

  /** Only a worker knows the block, so below the ground's top the answer comes a little late, with a call of `changed`. */
  waterDepth(camera: Camera): Environment['waterDepth'] {
    const depth = this.depthOf(camera) - SURFACE_DROP;
    if (depth <= 0) {
      [this.askedBlock, this.isInWater] = ['', false];
      return null;
    }
    const { terrain, work } = this.parts;
    const block = String([terrain.content?.dimension, ...[camera.x, camera.y, camera.z, depth].map(Math.floor)]);
    this.hasMovedOn = block !== this.askedBlock && this.isAsking;
    if (block !== this.askedBlock && !this.isAsking) void work.track(this.ask(block, camera));
    return this.isInWater ? depth : null;
  }

  private async ask(block: string, { x, y, z }: Camera): Promise<void> {
    [this.askedBlock, this.isAsking] = [block, true];
    // A block that cannot be read is reported by whoever draws it.
    const answer = await this.parts.terrain.blockAt(x, y, z).catch(() => null);
    this.isAsking = false;
    const wasInWater = this.isInWater;
    this.isInWater = WATERY.test(answer?.state ?? '');
    if (this.isInWater !== wasInWater || this.hasMovedOn) this.changed();
  }

  private depthOf({ x, y, z }: Camera): number {
    return (this.parts.terrain.stream.ground.heightAt(x, z) ?? -Infinity) - y;
  }
}
