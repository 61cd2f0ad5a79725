// Colour by height, with a line every ten blocks and a heavier one every fifty.
#include "common.glsl"

const float INTERVAL = 10.0;
const float SEA_LEVEL = 63.0;
const vec3 INK = vec3(0.36, 0.22, 0.12);

vec3 colourAtHeight(float height) {
  vec3 colour = mix(vec3(0.13, 0.3, 0.55), vec3(0.68, 0.86, 0.92), smoothstep(20.0, SEA_LEVEL, height));
  if (height > SEA_LEVEL - 0.5) colour = vec3(0.5, 0.72, 0.47);
  colour = mix(colour, vec3(0.9, 0.89, 0.6), smoothstep(SEA_LEVEL, 95.0, height));
  colour = mix(colour, vec3(0.84, 0.62, 0.38), smoothstep(95.0, 135.0, height));
  colour = mix(colour, vec3(0.62, 0.47, 0.42), smoothstep(135.0, 175.0, height));
  return mix(colour, vec3(0.98), smoothstep(175.0, 230.0, height));
}

void voxy_emitFragment(VoxyFragmentParameters parameters) {
  if (parameters.customId == ID_PLANT) discard;
  if (parameters.customId == ID_WATER) {
    fragmentColour = vec4(0.45, 0.7, 0.9, 0.35);
    return;
  }
  vec3 normal = normalOf(parameters.face);
  // The top of the block that this face belongs to.
  float height = ceil(fromCamera().y + cameraPosition.y - normal.y * 0.4);
  // Where there is no sea, the colours begin at the bottom of the world.
  vec3 colour = colourAtHeight(hasSkylight == 1 ? height : SEA_LEVEL + max(height, 0.0));

  float ink = mod(height, INTERVAL) > 0.5 ? 0.0 : mod(height, INTERVAL * 5.0) > 0.5 ? 0.42 : 0.8;
  colour = mix(colour, INK, ink * (height < SEA_LEVEL && hasSkylight == 1 ? 0.4 : 1.0));
  // Maps are lit from the north-west.
  colour *= 0.8 + 0.2 * dot(normal, vec3(-0.5, 1.0, -0.35));
  fragmentColour = vec4(colour, parameters.sampledColour.a);
}
