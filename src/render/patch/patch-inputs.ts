import { variableName } from '../../shaders/glsl/names';
import type { Declared, Translation } from '../../shaders/glsl/translate';
import type { Value } from '../../shaders/uniforms/formula';
import type { FrameState } from '../../shaders/uniforms/frame-state';
import { GlTexture } from '../passes/gl-texture';
import type { Target, Values } from '../passes/pass';
import type { StandIns } from './stand-ins';

/** What a frame offers to a patch's uniforms and samplers. */
export interface Supplies {
  state: FrameState;
  uniform(name: string): Value;
  /** The target that an earlier pass has filled for this sampler. */
  filled(sampler: Declared): Target | undefined;
  /** For a sampler that the patch takes colours from, and that nothing fills. */
  picture(sampler: string): Target | GlTexture;
}

/** One frame's inputs to a program: the targets that its pass reads, and all else. */
export interface BoundInputs {
  reads: Record<string, Target>;
  values: Values;
}

/** The uniforms and samplers of one program. */
export class PatchInputs {
  readonly declared: Declared[];
  private readonly readAsColour: Set<string>;

  constructor(
    stages: readonly (Translation | null)[],
    private readonly standIns: StandIns,
  ) {
    this.declared = stages.flatMap((stage) => stage?.inputs ?? []);
    this.readAsColour = new Set(stages.flatMap((stage) => stage?.readAsColour ?? []));
  }

  bind(supplies: Supplies): BoundInputs {
    const bound: BoundInputs = { reads: {}, values: {} };
    for (const input of this.declared) {
      const name = variableName(input.name);
      if (input.type.includes('sampler')) {
        const source = this.sourceFor(input, supplies);
        if (source === null || source instanceof GlTexture) bound.values[name] = source;
        else bound.reads[name] = source;
      } else {
        const value = supplies.uniform(input.name);
        bound.values[name] = Array.isArray(value) && value.length === 1 ? value[0] : value;
      }
    }
    return bound;
  }

  private sourceFor(sampler: Declared, supplies: Supplies): Target | GlTexture | null {
    const known = this.standIns.own(sampler.name) ?? supplies.filled(sampler);
    const source = known ?? this.standIns.neutral(sampler, this.readAsColour.has(sampler.name), supplies.state);
    return source === undefined ? supplies.picture(sampler.name) : source;
  }
}
