// Hands a surface to a Voxy patch. A PATCH_ name is filled in by assemble.ts.
uniform float uPatchOcclusion;

void shade(Surface s) {
  patch_fragCoord = vec4(gl_FragCoord.xy, patchDepth(dot(s.position, uForward)), gl_FragCoord.w);
  patch_level = s.level;
  uint face = s.face ^ uint(!gl_FrontFacing);
  vec2 tile = mod(s.face < 4u ? s.tile : s.tile.yx, 16.0);
  vec2 cell = vec2(s.textureId & 255u, s.textureId >> 8);
  vec2 uv = (cell + (vec2(s.face >> 1, s.face & 1u) + s.uv) / vec2(3.0, 2.0)) / 256.0;
  vec2 levels = round(vec2(max(s.blockLight, s.emission), s.skyLight));
  patch_initialise();
  PATCH_ENTRY(PATCH_PARAMETERS(s.texel, tile, uv, face, s.textureId, (levels + 0.5) / 16.0, vec4(s.tint, 1.0), s.customId));
  // In the game a later pass darkens corners.
  writeOutputs(pow(1.0 - 0.15 * s.occlusion, uPatchOcclusion));
}
