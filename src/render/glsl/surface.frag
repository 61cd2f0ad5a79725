// The first half of the terrain's fragment shader: what is here. The second half, a shading, says how it is lit.
uniform mediump sampler2DArray uTextures;
// Relative to the camera. It shows a new Y cut at once, while the tiles are still being built again.
uniform float uCutHeight;

struct Surface {
  // Untinted, unlit sRGB. Alpha is 1 in the opaque pass.
  vec4 texel;
  vec3 tint;
  // Relative to the camera.
  vec3 position;
  vec3 normal;
  // Levels from 0 to 15, smooth across the face.
  float skyLight;
  float blockLight;
  float emission;
  // From 0 in the open to 3 in a corner.
  float occlusion;
  // Within the texture, and which voxel of a merged quad this is.
  vec2 uv;
  vec2 tile;
  uint face;
  uint layer;
  uint customId;
  int level;
  // False for plants, which are equally bright from all sides.
  bool isShaded;
  bool isWater;
  // Under open water.
  bool isSubmerged;
};

// Discards what is cut out.
Surface findSurface() {
  Surface s;
  uint material = vFacts.x;
  s.layer = material & 0xffffu;
  s.isWater = (material & IS_WATER) != 0u;
  // A merged face repeats its texture. The edge of any other shape must not wrap round to the far side.
  vec2 uv = (vFacts.z & 32u) != 0u ? clamp(vPlace.zw, 0.0005, 0.9995) : vPlace.zw;
  s.texel = texture(uTextures, vec3(uv, float(s.layer)));
  s.tint = vTint.rgb;
  if (vPosition.y > uCutHeight) discard;
#ifdef TRANSLUCENT_PASS
  // Only water is seen from behind.
  if (s.texel.a == 0.0 || !(gl_FrontFacing || s.isWater)) discard;
#else
  if ((material & ALPHA_MODE) == CUTOUT && s.texel.a < 0.3) discard;
  if ((material & ALPHA_MODE) == TINT_MASK) s.tint = mix(vec3(1.0), s.tint, s.texel.a);
  s.texel.a = 1.0;
#endif
  // Multisampling can ask about points just outside the quad.
  vec2 st = clamp(vPlace.xy, 0.0, 0.9999);
  vec4 weights = vec4(1.0 - st.x, st.x, 1.0 - st.x, st.x) * vec4(1.0 - st.yy, st.yy);
  s.skyLight = dot(vSky, weights);
  s.blockLight = dot(vBlock, weights);
  s.occlusion = dot(vOcclusion, weights);
  s.emission = float((material >> 24) & 15u);
  s.position = vPosition;
  s.uv = fract(uv);
  s.tile = floor(st * vec2(mod(vTint.a, 64.0), floor(vTint.a / 64.0)));
  s.face = vFacts.z & 7u;
  s.normal = normalOf(s.face);
  s.customId = vFacts.y;
  s.level = int(vFacts.z >> 8);
  s.isShaded = (vFacts.z & 8u) != 0u;
  s.isSubmerged = (vFacts.z & 16u) != 0u;
  return s;
}
