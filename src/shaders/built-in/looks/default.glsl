// The game's own light, with a little sun. A good place to start a patch.
#include "common.glsl"

void voxy_emitFragment(VoxyFragmentParameters parameters) {
  vec4 colour = parameters.sampledColour * parameters.tinting;
  vec3 normal = normalOf(parameters.face);
  bool isPlant = parameters.customId == ID_PLANT;

  vec3 sun = towardsSun();
  float sunshine = smoothstep(0.0, 0.2, sun.y) * smoothstep(0.7, 0.95, parameters.lightMap.y);
  float facing = isPlant ? 0.6 : max(dot(normal, sun), 0.0);
  vec3 light = texture(lightmap, parameters.lightMap).rgb * (isPlant ? 0.95 : shadeOf(parameters.face));
  light *= mix(vec3(1.0), mix(vec3(0.86, 0.9, 1.0), vec3(1.1, 1.07, 1.0), facing), sunshine);
  if (hasSkylight == 0) light = max(light, 0.55 * shadeOf(parameters.face));
  if (parameters.customId != ID_GLOWING) colour.rgb *= light;

  if (parameters.customId == ID_WATER) colour = asWater(colour.rgb, normal, sun, vec3(0.6, 0.55, 0.4) * sunshine);
  fragmentColour = min(colour, 1.0);
}
