import type { WebGLRenderer } from 'three';
import type { Projection } from '../view';
import type { DrawPass, Pass } from './pass';
import { Targets } from './targets';

/** Runs lists of passes: binds what each one names, and keeps the targets from frame to frame. */
export class PassRunner {
  readonly targets: Targets;

  constructor(renderer: WebGLRenderer) {
    this.targets = new Targets(renderer);
  }

  /** `aim` is called before each draw, with the pass's own projection if it has one. */
  run(passes: readonly Pass[], aim?: (projection?: Projection) => void): void {
    for (const pass of passes) {
      if ('draw' in pass) {
        aim?.(pass.projection);
        this.draw(pass);
      } else {
        this.targets.copy(pass.from, pass.to);
      }
    }
  }

  private draw({ name, reads = {}, writes, depth, layer, clears, draw }: DrawPass): void {
    const { targets } = this;
    const read = new Set(Object.values(reads).map((target) => target.name));
    if (depth && read.has(depth.name)) throw new Error(`the pass "${name}" reads its own depth target`);
    const inputs = Object.entries(reads).map(([sampler, target]) => [sampler, targets.texture(target)]);
    if (writes === 'canvas') {
      targets.bindCanvas(clears);
    } else {
      for (const target of writes) if (target && read.has(target.name)) targets.swap(target);
      targets.bind(writes, depth, layer, clears);
    }
    draw(Object.fromEntries(inputs));
  }
}
