import { variableName } from '../../shaders/glsl/names';
import type { Declared, Translation } from '../../shaders/glsl/translate';
import type { Value } from '../../shaders/uniforms/formula';
import type { Scene } from '../../shaders/uniforms/scene';
import type { Uniforms } from '../materials';
import type { GlTexture } from './gl-texture';
import type { StandIns } from './stand-ins';

/** What the passes so far have made, for a patch's samplers. */
export interface Supplies {
  scene: Scene;
  uniform(name: string): Value;
  /** The texture that a pass of ours has filled for this sampler. */
  filled(sampler: Declared): GlTexture | undefined;
  /** For a sampler that the patch takes colours from, and that nothing fills. */
  picture(sampler: string): GlTexture;
}

/** The uniforms and samplers of one program. */
export class PatchInputs {
  readonly uniforms: Uniforms = {};
  readonly declared: Declared[];
  private readonly readAsColour: Set<string>;

  constructor(
    stages: readonly (Translation | null)[],
    private readonly standIns: StandIns,
  ) {
    this.declared = stages.flatMap((stage) => stage?.inputs ?? []);
    this.readAsColour = new Set(stages.flatMap((stage) => stage?.readAsColour ?? []));
    for (const { name } of this.declared) this.uniforms[variableName(name)] = { value: null };
  }

  /** May draw, so call it before choosing the target of the pass. */
  feed(supplies: Supplies): void {
    for (const input of this.declared) {
      const value = input.type.includes('sampler') ? this.textureFor(input, supplies) : supplies.uniform(input.name);
      this.uniforms[variableName(input.name)].value = Array.isArray(value) && value.length === 1 ? value[0] : value;
    }
  }

  private textureFor(sampler: Declared, supplies: Supplies): GlTexture | null {
    const known = this.standIns.own(sampler.name) ?? supplies.filled(sampler);
    const texture = known ?? this.standIns.neutral(sampler, this.readAsColour.has(sampler.name), supplies.scene);
    return texture === undefined ? supplies.picture(sampler.name) : texture;
  }
}
