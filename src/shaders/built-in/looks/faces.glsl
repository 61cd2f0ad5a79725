// East is red, up green and south blue. West, down and north have the opposite colours.
#include "common.glsl"

void voxy_emitFragment(VoxyFragmentParameters parameters) {
  vec3 normal = normalOf(parameters.face);
  vec3 colour = (parameters.face & 1u) == 1u ? normal : 1.0 + normal;
  float detail = 0.75 + 0.25 * brightnessOf(parameters.sampledColour.rgb * parameters.tinting.rgb);
  fragmentColour = vec4(mix(vec3(0.2), vec3(0.95), colour) * detail, parameters.sampledColour.a);
}
