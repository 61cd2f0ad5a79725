// Block light as colour and, from close by, as a number. Monsters spawn where it is 0:
// on red at any time, on blue at night.
#include "common.glsl"

// Three cells wide and five high, a bit for each, from the top left.
const uint DIGITS[10] = uint[10](0x7b6fu, 0x2c97u, 0x73e7u, 0x73cfu, 0x5bc9u, 0x79cfu, 0x79efu, 0x7249u, 0x7befu, 0x7bcfu);

bool isInDigit(int digit, ivec2 cell) {
  if (cell.x < 0 || cell.x > 2 || cell.y < 0 || cell.y > 4) return false;
  return ((DIGITS[digit] >> (14 - cell.y * 3 - cell.x)) & 1u) == 1u;
}

bool isInNumber(int number, vec2 withinBlock) {
  ivec2 cell = ivec2(withinBlock * 11.0);
  if (number < 10) return isInDigit(number, cell - ivec2(4, 3));
  return isInDigit(1, cell - ivec2(2, 3)) || isInDigit(number - 10, cell - ivec2(6, 3));
}

void voxy_emitFragment(VoxyFragmentParameters parameters) {
  if (parameters.customId == ID_PLANT) discard;
  vec2 levels = levelsOf(parameters.lightMap);
  vec3 colour = levels.y > 7.0 ? vec3(0.3, 0.4, 0.68) : vec3(0.82, 0.24, 0.22);
  if (levels.x > 0.0) colour = mix(vec3(0.25, 0.66, 0.42), vec3(1.0, 0.96, 0.5), levels.x / 15.0);
  float detail = brightnessOf(parameters.sampledColour.rgb * parameters.tinting.rgb);
  colour *= (0.6 + 0.55 * detail) * shadeOf(parameters.face);

  vec3 offset = fromCamera();
  bool isLabelled = parameters.face == 1u && levels.x > 0.0 && parameters.customId != ID_WATER;
  if (isLabelled && isInNumber(int(levels.x), fract(offset.xz + fract(cameraPosition.xz)))) {
    colour *= mix(0.3, 1.0, smoothstep(24.0, 48.0, length(offset)));
  }
  fragmentColour = vec4(colour, parameters.sampledColour.a);
}
