import { TRIAL_INPUTS } from '../../shaders/classify';
import { functionName, LOOP_HOOK, variableName } from '../../shaders/glsl/names';
import type { TranslatedOutput, Translation } from '../../shaders/glsl/translate';
import { ENTRY, PARAMETERS_TYPE, type Pass, TAA_ENTRY } from '../../shaders/patch';
import { LIMITS } from '../../shaders/source/limits';
import { FAR_PLANE, NEAR_PLANE } from '../../shaders/uniforms/frame-state';
import hostSource from './glsl/host.frag?raw';
import trialSource from './glsl/trial.frag?raw';

/** The compiler names this "source string" in its messages about a patch's own lines. */
export const PATCH_SOURCE = 7;

/** Between a distance ahead of the camera and the depth that Voxy's projection gives it. */
export const PATCH_DEPTH_GLSL = `const float PATCH_NEAR = ${NEAR_PLANE}.0;
const float PATCH_SPAN = 1.0 - PATCH_NEAR / ${FAR_PLANE}.0;
float patchDepth(float ahead) { return (1.0 - PATCH_NEAR / ahead) / PATCH_SPAN; }
float patchDistance(float depth) { return PATCH_NEAR / (1.0 - depth * PATCH_SPAN); }
`;

const SAMPLER_PRECISION = ['', 'i', 'u']
  .flatMap((kind) => ['2D', '3D', 'Cube', '2DArray'].map((shape) => `${kind}sampler${shape}`))
  .concat('sampler2DShadow', 'samplerCubeShadow', 'sampler2DArrayShadow')
  .map((type) => `precision highp ${type};`)
  .join(' ');

/** The outputs that have a draw buffer, by location. WebGL2 on most devices has eight. */
export function outputsOf({ outputs, drawBuffers }: Pass): TranslatedOutput[] {
  const byLocation = new Map(outputs.map((output) => [output.location, output]));
  return drawBuffers.slice(0, 8).flatMap((_, location) => byLocation.get(location) ?? []);
}

/** What GLSL puts before `vec4` and `sampler2D` for an output's kind of number. */
export function prefixOf({ scalar }: TranslatedOutput): '' | 'i' | 'u' {
  return scalar === 'int' ? 'i' : scalar === 'uint' ? 'u' : '';
}

function padded(output: TranslatedOutput): string {
  return `${prefixOf(output)}vec4(${[output.code, ...['0', '0', '1'].slice(output.components - 1)].join(', ')})`;
}

function withPatch({ code }: Translation, after: string, loopHook = `#define ${LOOP_HOOK}`): string {
  const before = `${SAMPLER_PRECISION}\n${PATCH_DEPTH_GLSL}vec4 patch_fragCoord;\nint patch_level;\n${loopHook}`;
  const filled = after
    .replace('PATCH_ENTRY', functionName(ENTRY))
    .replace('PATCH_PARAMETERS', variableName(PARAMETERS_TYPE));
  return `${before}\n#line 1 ${PATCH_SOURCE}\n${code}\n#line 1 0\n${filled}`;
}

/** The second half of the terrain's fragment shader. Corner shade goes onto the output that `uPatchColour` names. */
export function terrainFragment(pass: Pass): string {
  const outputs = outputsOf(pass);
  const declared = outputs.map((o) => `layout(location = ${o.location}) out ${prefixOf(o)}vec4 outPatch${o.location};`);
  const written = outputs.map((output) => {
    const name = `outPatch${output.location}`;
    const shaded = prefixOf(output) === '' ? ` if (uPatchColour == ${output.location}) ${name}.rgb *= shade;` : '';
    return `${name} = ${padded(output)};${shaded}`;
  });
  const write = `uniform int uPatchColour;\nvoid writeOutputs(float shade) {\n${written.join('\n')}\n}`;
  return withPatch(pass, [...declared, write, hostSource].join('\n'));
}

export function terrainVertex(taa: Translation): string {
  return withPatch(
    taa,
    `vec4 onScreen(vec4 clip) { patch_initialise(); return clip + vec4(${functionName(TAA_ENTRY)}() * clip.w, 0.0, 0.0); }`,
  );
}

/** After a row for each output comes one with the line of a loop that had to be stopped, or 0. */
export function trialFragment(pass: Pass): string {
  const rows = outputsOf(pass).map((output, row) => `if (row == ${row}) return vec4(${padded(output)});`);
  const read = `vec4 readOutput(int row) {\n${rows.join('\n')}\nreturn vec4(patch_stuckAt);\n}`;
  const loopHook = `int patch_turns = 0;\nint patch_stuckAt = 0;
#define ${LOOP_HOOK} if (++patch_turns > ${LIMITS.loopTurns}) { if (patch_stuckAt == 0) patch_stuckAt = __LINE__; break; }`;
  return withPatch(pass, `const int TRIALS = ${TRIAL_INPUTS.length};\n${read}\n${trialSource}`, loopHook);
}
