// A surface in 64 bits: sRGB colour 24, emission 4 and flags 4; then sky and block light 7 each, occlusion 6 and normal 12.
const uvec4 COLOUR_SHIFTS = uvec4(0, 8, 16, 24);
const uvec4 FLAG_SHIFTS = uvec4(28, 29, 30, 31);
const uvec3 LIGHT_SHIFTS = uvec3(0, 7, 14);
const uvec3 NORMAL_SHIFTS = uvec3(20, 24, 28);
const vec3 LIGHT_STEPS = vec3(8.0, 8.0, 21.0);

uint joined(uvec4 fields) {
  return fields.x | fields.y | fields.z | fields.w;
}

uvec2 packSurface(Surface s) {
  uvec4 colour = uvec4(vec4(s.texel.rgb * s.tint * 255.0, s.emission) + 0.5);
  uvec4 flags = uvec4(s.isShaded, s.isThin, s.isSubmerged, s.isEntity);
  uvec3 light = uvec3(vec3(s.skyLight, s.blockLight, s.occlusion) * LIGHT_STEPS + 0.5);
  uvec3 normal = uvec3(s.normal * 7.0 + 7.5);
  return uvec2(joined(colour << COLOUR_SHIFTS | flags << FLAG_SHIFTS), joined(uvec4(light << LIGHT_SHIFTS | normal << NORMAL_SHIFTS, 0)));
}

// Only what lighting needs comes back.
Surface unpackSurface(uvec2 words, vec3 position) {
  vec4 colour = vec4(uvec4(words.x) >> COLOUR_SHIFTS & uvec4(255, 255, 255, 15));
  bvec4 flags = bvec4(uvec4(words.x) >> FLAG_SHIFTS & 1u);
  vec3 light = vec3(uvec3(words.y) >> LIGHT_SHIFTS & uvec3(127, 127, 63)) / LIGHT_STEPS;
  Surface s;
  s.texel = vec4(colour.rgb / 255.0, 1.0);
  s.emission = colour.a;
  s.position = position;
  s.normal = normalize(vec3(uvec3(words.y) >> NORMAL_SHIFTS & 15u) - 7.0);
  s.skyLight = light.x;
  s.blockLight = light.y;
  s.occlusion = light.z;
  s.isShaded = flags.x;
  s.isThin = flags.y;
  s.isSubmerged = flags.z;
  s.isEntity = flags.w;
  return s;
}
