import type { RawShaderMaterial, WebGLRenderer } from 'three';
import { LOOP_HOOK } from '../../shaders/glsl/names';
import { type Answers, judge, litOutput, type Verdict } from '../../shaders/judge';
import type { Pass, Patch } from '../../shaders/patch';
import { type Diagnostic, warningAt } from '../../shaders/source/origin';
import { type SceneUniforms, terrainMaterial } from '../materials';
import { outputsOf, terrainFragment, terrainVertex } from './assemble';
import { link } from './link';
import { PatchInputs } from './patch-inputs';
import { StandIns } from './stand-ins';
import { tryOut } from './trial';

export interface Program {
  pass: Pass;
  material: RawShaderMaterial;
  inputs: PatchInputs;
  /** From its trial. None when there was nothing to find out. */
  answers: Answers[];
}

/** A patch that is ready on the GPU. */
export interface PatchPrograms {
  patch: Patch;
  opaque: Program;
  translucent: Program | null;
  verdict: Verdict;
  /** The location of the translucent output that holds lit colour, if its trial showed one. */
  translucentColour: number | undefined;
  dispose(): void;
}

/** As in Voxy, a translucent patch that fails is left out; without the opaque one there are no `programs`. */
export async function preparePatch(
  renderer: WebGLRenderer,
  scene: SceneUniforms,
  patch: Patch,
  dimension: string,
): Promise<{ programs: PatchPrograms | null; diagnostics: Diagnostic[] }> {
  if (!renderer.extensions.has('EXT_color_buffer_float')) {
    throw new Error('This device cannot draw to float buffers, which shader patches need.');
  }
  const standIns = new StandIns(renderer);
  const diagnostics: Diagnostic[] = [];

  async function build(pass: Pass | null, kind: 'opaque' | 'translucent'): Promise<Program | null> {
    if (!pass) return null;
    const inputs = new PatchInputs([pass, patch.taa], standIns);
    const shading = {
      fragment: terrainFragment(pass, kind === 'opaque'),
      vertex: patch.taa ? terrainVertex(patch.taa) : undefined,
      uniforms: { ...inputs.uniforms, uPatchColour: { value: -1 }, uPatchOcclusion: { value: 0 } },
    };
    const material = terrainMaterial(scene, shading, kind);
    material.depthWrite = true;
    const needsTrial = kind === 'opaque' || outputsOf(pass).length > 1 || pass.code.includes(LOOP_HOOK);
    const [linkErrors, trial] = await Promise.all([
      link(renderer, material, pass, patch.taa),
      needsTrial ? tryOut(renderer, patch, pass, standIns, dimension) : { answers: [], errors: [] },
    ]);
    const errors = [...linkErrors, ...trial.errors];
    diagnostics.push(...errors);
    if (errors.length === 0) return { pass, material, inputs, answers: trial.answers };
    material.dispose();
    return null;
  }

  const samplers = [patch.opaque, patch.translucent, patch.taa].flatMap((stage) => stage?.inputs ?? []);
  for (const name of await standIns.load(patch.textures, samplers)) {
    diagnostics.push(warningAt({ file: 'shaders.properties', line: 1 }, `The texture for ${name} cannot be read.`));
  }
  const [opaque, translucent] = await Promise.all([
    build(patch.opaque, 'opaque'),
    build(patch.translucent, 'translucent'),
  ]);
  const dispose = (): void => {
    opaque?.material.dispose();
    translucent?.material.dispose();
    standIns.release();
  };
  if (!opaque) {
    dispose();
    return { programs: null, diagnostics };
  }
  const verdict = judge(opaque.answers, patch.hasLaterPasses);
  const translucentColour = litOutput(translucent?.answers ?? [])?.location;
  return { programs: { patch, opaque, translucent, verdict, translucentColour, dispose }, diagnostics };
}
