// Moonlight bright enough to find one's way by, and warm pools round every flame.
#include "common.glsl"

const vec3 MOONLIGHT = vec3(0.2, 0.28, 0.4);
const vec3 STARLIGHT = vec3(0.18, 0.23, 0.38);
const vec3 TORCHLIGHT = vec3(1.25, 0.88, 0.5);

void voxy_emitFragment(VoxyFragmentParameters parameters) {
  vec4 colour = parameters.sampledColour * parameters.tinting;
  vec3 normal = normalOf(parameters.face);
  vec2 levels = levelsOf(parameters.lightMap) / 15.0;
  float open = hasSkylight == 1 ? levels.y : 0.9;

  vec3 moon = -towardsSun();
  moon = normalize(vec3(moon.x, max(moon.y, 0.4), moon.z));
  float facing = parameters.customId == ID_PLANT ? 0.6 : max(dot(normal, moon), 0.0);
  vec3 cold = MOONLIGHT * facing * pow(open, 4.0) + STARLIGHT * (0.3 + 0.7 * open) * shadeOf(parameters.face);
  vec3 warm = TORCHLIGHT * pow(levels.x, 1.8) * mix(shadeOf(parameters.face), 1.0, 0.5);

  // The eye sees little colour by moonlight.
  vec3 faded = mix(colour.rgb, vec3(brightnessOf(colour.rgb)), 0.5);
  if (parameters.customId != ID_GLOWING) colour.rgb = faded * cold * (1.0 - 0.7 * levels.x) + colour.rgb * warm;

  if (parameters.customId == ID_WATER) colour = asWater(colour.rgb, normal, moon, vec3(0.4, 0.47, 0.6) * open);
  fragmentColour = min(colour, 1.0);
}
