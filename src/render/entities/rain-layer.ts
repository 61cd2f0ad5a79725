import { DoubleSide, PlaneGeometry } from 'three';
import type { Uniforms } from '../frame-uniforms';
import type { Layer } from '../layer';
import { createMaterial } from '../shaders';
import fragment from './glsl/rain.frag?raw';
import vertex from './glsl/rain.vert?raw';
import { Instances } from './instances';

const DROPS = 3000;
/** For a drop to fall through the box round the camera. */
const FALL_MS = 2000;
/** Multiples of these fill a cube evenly. */
const SPREAD = [0.8191725, 0.6710436, 0.5497005];

/** Drops round the camera. They go by the recording's time, so they stop and rise with it. */
export class RainLayer implements Layer {
  readonly decorations;
  private readonly fallen = { value: 0 };
  private readonly material;
  private readonly drops: Instances;
  private count = -1;

  constructor(uniforms: Uniforms) {
    const options = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
    this.material = createMaterial([vertex], [fragment], {
      uniforms: { ...uniforms, uFallen: this.fallen },
      ...options,
    });
    this.drops = new Instances(new PlaneGeometry(), ['iStart'], this.material);
    this.decorations = this.drops.mesh;
    this.show(0, 0);
  }

  /** `strength` is from 0 to 1. */
  show(strength: number, timeMs: number): void {
    const { drops } = this;
    this.fallen.value = (timeMs / FALL_MS) % 1;
    if (this.count === Math.round(strength * DROPS)) return;
    this.count = Math.round(strength * DROPS);
    for (let i = 0; i < this.count; i++) {
      const at = drops.add();
      drops.data.set(
        SPREAD.map((step) => (i * step + Math.sin(i * i) * 0.05) % 1),
        at,
      );
    }
    drops.flush();
  }

  update(): number {
    return this.count > 0 ? 0 : Infinity;
  }

  dispose(): void {
    this.drops.dispose();
    this.material.dispose();
  }
}
