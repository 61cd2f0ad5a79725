// PLAIN_TERRAIN leaves out large textures and cut faces.
uniform mediump sampler2DArray uSmallTextures;
uniform mediump sampler2DArray uLargeTextures;
// The top of the blocks at the Y cut, relative to the camera.
uniform float uCutHeight;

// Plants and fences at the cut stick out this far.
const float CUT_ALLOWANCE = 0.6;

// See texture-slots.ts for ids and pages.
vec4 blockTexel(uint id, vec2 uv) {
  vec4 small = texture(uSmallTextures, vec3(uv, float(id)));
#ifdef PLAIN_TERRAIN
  return small;
#else
  vec2 alongX = dFdx(uv);
  vec2 alongY = dFdy(uv);
  uint sizeClass = id >> SIZE_CLASS_SHIFT;
  if (sizeClass == 0u) return small;
  uint acrossBits = LARGEST_CLASS - sizeClass;
  uint slot = id & ((1u << SIZE_CLASS_SHIFT) - 1u);
  vec2 cell = vec2(uvec2(slot, slot >> acrossBits) & ((1u << acrossBits) - 1u));
  float lastLevel = float(SMALL_BITS + sizeClass);
  float level = 0.5 * log2(max(max(dot(alongX, alongX), dot(alongY, alongY)), 1e-12)) + lastLevel;
  vec2 inPage = (cell + min(fract(uv), 0.9999)) / float(1u << acrossBits);
  return textureLod(uLargeTextures, vec3(inPage, float(slot >> (2u * acrossBits))), min(level, lastLevel));
#endif
}

// Hatched, as a section is in a drawing. The lines fade out before they crowd.
vec3 asCut(vec3 colour) {
  vec2 ground = vPosition.xz + uCameraWrapped.xz;
  float pixel = length(sightTo(vPosition)) * uPixelSpan;
  float line = smoothstep(-pixel, pixel, abs(fract(ground.x + ground.y) - 0.5) - 0.38);
  return colour * (0.8 - 0.34 * mix(line, 0.24, smoothstep(0.12, 0.35, pixel)));
}

Surface findSurface() {
  Surface s;
  uint flags = vFacts.x >> MATERIAL_FLAGS_SHIFT;
  s.textureId = vFacts.x & 0xffffu;
  s.customId = vFacts.y;
  s.face = vFacts.z & 7u;
  s.level = int(vFacts.z >> FACT_LEVEL_SHIFT);
  s.isShaded = (vFacts.z & FACT_SHADED) != 0u;
  s.isSubmerged = (vFacts.z & FACT_SUBMERGED) != 0u;
  s.isThin = (flags & ALPHA_MODE) == CUTOUT;
  s.isWater = (flags & IS_WATER) != 0u;
  s.isEntity = false;
  s.emission = float((flags >> EMISSION_SHIFT) & 15u);
  s.position = vPosition;
  s.normal = normalOf(s.face);

  // A merged face repeats its texture. The edge of any other shape must not wrap round to the far side.
  vec2 uv = (vFacts.z & FACT_SHAPED) != 0u ? clamp(vInQuad.zw, 0.0005, 0.9995) : vInQuad.zw;
  s.uv = fract(uv);
  s.texel = blockTexel(s.textureId, uv);
  s.tint = vTint.rgb;
  // This shows a new Y cut at once, while the tiles are still being built again.
  s.isHole = vPosition.y > uCutHeight + CUT_ALLOWANCE;
#ifdef TRANSLUCENT_PASS
  // Only water is seen from behind.
  s.isHole = s.isHole || s.texel.a == 0.0 || !(gl_FrontFacing || s.isWater);
#else
  s.isHole = s.isHole || (s.isThin && s.texel.a < 0.3);
  if ((flags & ALPHA_MODE) == TINT_MASK) s.tint = mix(vec3(1.0), s.tint, s.texel.a);
  s.texel.a = 1.0;
#ifndef PLAIN_TERRAIN
  // A far voxel does not know what lay on it, so any at the height of the cut counts as cut.
  bool isFarCut = s.level > 0 && s.face == UP && abs(vPosition.y - uCutHeight) < 0.25;
  if ((flags & IS_CUT_OPEN) != 0u || isFarCut) s.texel.rgb = asCut(s.texel.rgb);
#endif
#endif

  // Multisampling can ask about points just outside the quad.
  vec2 st = clamp(vInQuad.xy, 0.0, 0.9999);
  vec4 weights = vec4(1.0 - st.x, st.x, 1.0 - st.x, st.x) * vec4(1.0 - st.yy, st.yy);
  s.skyLight = dot(vSky, weights);
  s.blockLight = dot(vBlock, weights);
  s.occlusion = dot(vOcclusion, weights);
  s.tile = floor(st * vec2(mod(vTint.a, 64.0), floor(vTint.a / 64.0)));
  return s;
}
