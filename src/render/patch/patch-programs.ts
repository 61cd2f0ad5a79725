import { type Answers, type Classification, classify, litOutput } from '../../shaders/classify';
import { LOOP_HOOK } from '../../shaders/glsl/names';
import type { Pass, Patch } from '../../shaders/patch';
import { type Diagnostic, warningAt } from '../../shaders/source/origin';
import { Shading } from '../shaders';
import { CUT_OUT, TRANSLUCENT } from '../terrain/surfaces';
import type { WorldRenderer } from '../world-renderer';
import { outputsOf, terrainFragment, terrainVertex } from './assemble';
import { link } from './link';
import { PatchInputs } from './patch-inputs';
import { StandIns } from './stand-ins';
import { tryOut } from './trial';

export interface Program {
  pass: Pass;
  shading: Shading;
  inputs: PatchInputs;
  /** From its trial. None when there was nothing to find out. */
  answers: Answers[];
}

/** A patch that is ready on the GPU. */
export interface PatchPrograms {
  patch: Patch;
  opaque: Program;
  translucent: Program | null;
  classification: Classification;
  /** The location of the translucent output that holds lit colour, if its trial showed one. */
  translucentColour: number | undefined;
  dispose(): void;
}

/** As in Voxy, a translucent patch that fails is left out; without the opaque one there are no `programs`. */
export async function preparePatch(
  renderer: WorldRenderer,
  patch: Patch,
  dimension: string,
): Promise<{ programs: PatchPrograms | null; diagnostics: Diagnostic[] }> {
  if (!renderer.three.extensions.has('EXT_color_buffer_float')) {
    throw new Error('This device cannot draw to float buffers, which shader patches need.');
  }
  const standIns = new StandIns(renderer.three);
  const diagnostics: Diagnostic[] = [];

  async function build(pass: Pass | null, kind: 'opaque' | 'translucent'): Promise<Program | null> {
    if (!pass) return null;
    const inputs = new PatchInputs([pass, patch.taa], standIns);
    const shading = new Shading(renderer.uniforms, {
      fragment: [terrainFragment(pass)],
      vertex: patch.taa ? terrainVertex(patch.taa) : undefined,
      parameters: { depthWrite: true },
      hasOneOpaqueProgram: true,
    });
    const material = shading.materialFor(kind === 'opaque' ? CUT_OUT : TRANSLUCENT);
    const needsTrial = kind === 'opaque' || outputsOf(pass).length > 1 || pass.code.includes(LOOP_HOOK);
    const [linked, trial] = await Promise.all([
      link(renderer, material, pass, patch.taa),
      needsTrial ? tryOut(renderer, patch, pass, standIns, dimension) : { answers: [], errors: [] },
    ]);
    const found = [...linked, ...trial.errors];
    diagnostics.push(...found);
    if (found.every(({ severity }) => severity !== 'error')) return { pass, shading, inputs, answers: trial.answers };
    shading.dispose();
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
    opaque?.shading.dispose();
    translucent?.shading.dispose();
    standIns.release();
  };
  if (!opaque) {
    dispose();
    return { programs: null, diagnostics };
  }
  const classification = classify(opaque.answers, patch.hasLaterPasses);
  const translucentColour = litOutput(translucent?.answers ?? [])?.location;
  return { programs: { patch, opaque, translucent, classification, translucentColour, dispose }, diagnostics };
}
