// A colour for each level of detail: green for true blocks, then yellow, orange, red, violet, blue, and round again.
#include "common.glsl"

const vec3 COLOURS[6] = vec3[6](
  vec3(0.35, 0.8, 0.4), vec3(0.95, 0.88, 0.3), vec3(1.0, 0.6, 0.2),
  vec3(0.92, 0.3, 0.3), vec3(0.7, 0.4, 0.9), vec3(0.3, 0.55, 1.0)
);

void voxy_emitFragment(VoxyFragmentParameters parameters) {
#ifdef LODESCOPE
  vec3 colour = COLOURS[lodescope_level % 6];
#else
  // Voxy does not tell a patch the level.
  vec3 colour = vec3(0.8);
#endif
  float detail = 0.7 + 0.3 * brightnessOf(parameters.sampledColour.rgb * parameters.tinting.rgb);
  fragmentColour = vec4(colour * detail * shadeOf(parameters.face), parameters.sampledColour.a);
}
