// A low, warm sun against cool shade, and air that glows towards it.
#include "common.glsl"

const vec3 SUNLIGHT = vec3(3.0, 1.6, 0.45);
const vec3 SHADE = vec3(0.11, 0.13, 0.26);
const vec3 TORCHLIGHT = vec3(1.5, 0.8, 0.3);
const vec3 GLOW = vec3(1.0, 0.66, 0.32);

void voxy_emitFragment(VoxyFragmentParameters parameters) {
  vec4 colour = parameters.sampledColour * parameters.tinting;
  vec3 normal = normalOf(parameters.face);
  vec2 levels = levelsOf(parameters.lightMap) / 15.0;
  float open = hasSkylight == 1 ? levels.y : 0.9;

  // It stays low all day, on the side where the real one is.
  vec3 sun = normalize(vec3(towardsSun().x > 0.0 ? 1.0 : -1.0, 0.36, 0.22));
  float facing = parameters.customId == ID_PLANT ? 0.45 : max(dot(normal, sun), 0.0);
  vec3 light = SUNLIGHT * facing * pow(open, 6.0);
  light += SHADE * (0.1 + 0.9 * open * open) * (0.8 + 0.3 * normal.y + 0.15 * normal.z);
  light += TORCHLIGHT * pow(levels.x, 4.0);
  if (parameters.customId == ID_GLOWING) light = vec3(1.6);

  // Light adds up in linear colour. The division keeps bright faces from clipping.
  vec3 lit = pow(colour.rgb, vec3(2.2)) * light;
  colour.rgb = pow(lit * 1.15 / (1.0 + brightnessOf(lit) * 0.7), vec3(1.0 / 2.2));
  if (parameters.customId == ID_WATER) colour = asWater(colour.rgb * vec3(0.6, 0.65, 0.85), normal, towardsSun(), GLOW * open);

  vec3 offset = fromCamera();
  float intoSun = pow(dot(normalize(offset), sun) * 0.5 + 0.5, 5.0);
  colour.rgb = mix(colour.rgb, GLOW, (1.0 - exp(-length(offset.xz) / 1500.0)) * (0.06 + 0.45 * intoSun) * open);
  fragmentColour = min(colour, 1.0);
}
