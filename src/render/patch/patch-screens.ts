import type { Uniforms } from '../frame-uniforms';
import atmosphereSource from '../glsl/atmosphere.glsl?raw';
import { ScreenShader } from '../shaders';
import { PATCH_DEPTH_GLSL } from './assemble';
import backdropSource from './glsl/backdrop.frag?raw';
import bufferViewSource from './glsl/buffer-view.frag?raw';
import developSource from './glsl/develop.frag?raw';
import echoSource from './glsl/echo.frag?raw';
import gradeSource from './glsl/grade.glsl?raw';
import patchDepthSource from './glsl/patch-depth.frag?raw';
import presentSource from './glsl/present.frag?raw';

export type PatchScreens = ReturnType<typeof createPatchScreens>;

/** The screen shaders that stand in for a pack's own passes. Each is compiled when first drawn. */
export function createPatchScreens(uniforms: Uniforms) {
  const screen = (...fragment: string[]): ScreenShader => new ScreenShader(uniforms, fragment);
  const bufferView = (prefix: string): ScreenShader => screen(`#define SAMPLER ${prefix}sampler2D`, bufferViewSource);
  return {
    backdrop: screen(atmosphereSource, gradeSource, backdropSource),
    patchDepth: screen(PATCH_DEPTH_GLSL, patchDepthSource),
    echo: screen(echoSource),
    develop: screen(atmosphereSource, gradeSource, developSource),
    present: screen(PATCH_DEPTH_GLSL, presentSource),
    bufferView: { '': bufferView(''), i: bufferView('i'), u: bufferView('u') },
  };
}
