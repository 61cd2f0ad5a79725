import { outputsOf } from '../../render/patch/assemble';
import { type BufferView, PatchPipeline } from '../../render/patch/patch-pipeline';
import type { PatchPrograms } from '../../render/patch/patch-programs';
import type { WorldRenderer } from '../../render/world-renderer';
import type { Pass } from '../../shaders/patch';
import type { Frames } from '../../viewer/frames';
import type { ShownTerrain } from '../../viewer/shown-terrain';
import type { Outcome } from './state';

/** Puts a prepared patch into the renderer and the terrain, and takes it out again. */
export class PatchDisplay {
  private readonly pipeline: PatchPipeline;
  private programs: PatchPrograms | null = null;
  private blockIdsKey = '';
  private readonly tick = (seconds: number): boolean => {
    // The first frame after a rest comes long after the last.
    this.pipeline.seconds += Math.min(seconds, 0.25);
    return false;
  };
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(
    private readonly renderer: WorldRenderer,
    private readonly frames: Frames,
    private readonly terrain: ShownTerrain,
  ) {
    this.pipeline = new PatchPipeline(renderer);
  }

  use(programs: PatchPrograms | null): Outcome {
    this.programs = programs;
    this.pipeline.use(programs);
    if (!programs) return { kind: 'none' };
    const passes = [programs.opaque.pass, programs.translucent?.pass];
    const buffersOf = (pass?: Pass): number[] =>
      pass ? outputsOf(pass).map(({ location }) => pass.drawBuffers[location]) : [];
    const { formulas } = programs.patch;
    const names = passes.flatMap((pass) => pass?.inputs.map(({ name }) => name) ?? []);
    return {
      kind: programs.classification.kind === 'g-buffer' ? 'g-buffer' : 'drawing',
      opaqueBuffers: buffersOf(passes[0]),
      translucentBuffers: buffersOf(passes[1]),
      isFlat: programs.classification.kind === 'flat',
      isAnimated: JSON.stringify([names, [...formulas.values()]]).includes('"frameTimeCounter"'),
    };
  }

  /** A G-buffer patch draws only while one of its buffers is viewed. */
  show(view: BufferView | null, isPlaying: boolean): void {
    const { programs, renderer, frames } = this;
    const draws = programs !== null && (view !== null || programs.classification.kind !== 'g-buffer');
    this.pipeline.showBuffer(view);
    renderer.pipeline = draws ? this.pipeline : null;
    clearInterval(this.timer);
    frames.hooks.delete(this.tick);
    if (draws && isPlaying) {
      frames.hooks.add(this.tick);
      this.timer = setInterval(() => frames.requestSoon(), 1000 / 60);
    }

    // New ids mean meshing everything again, which an edit to the GLSL must not.
    const ids = draws ? programs.patch.blockIds : null;
    const key = ids ? JSON.stringify([...ids]) : '';
    if (key !== this.blockIdsKey) this.terrain.setBlockIds(ids);
    this.blockIdsKey = key;
    frames.request();
  }
}
