// Runs a patch on made-up fragments: a column for each trial, a row for each output.
uniform vec3 uTrialTexel[TRIALS];
// Block light, sky light and face.
uniform vec3 uTrialFacts[TRIALS];

layout(location = 0) out vec4 outAnswer;

void main() {
  int trial = int(gl_FragCoord.x);
  patch_fragCoord = vec4(0.5, 0.5, patchDepth(24.0), 1.0 / 24.0);
  patch_level = 0;
  vec2 lightMap = (uTrialFacts[trial].xy + 0.5) / 16.0;
  uint face = uint(uTrialFacts[trial].z);
  patch_initialise();
  PATCH_ENTRY(PATCH_PARAMETERS(vec4(uTrialTexel[trial], 1.0), vec2(0.0), vec2(0.0), face, 0u, lightMap, vec4(1.0), 0u));
  outAnswer = readOutput(int(gl_FragCoord.y));
}
