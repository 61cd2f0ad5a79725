// Expands the quads of src/mesh/quad-format.ts. Positions are relative to the camera, so nothing shakes far out.
uniform highp usampler2D uQuads;
uniform int uQuadWidthBits;
uniform mat4 uViewProjection;
uniform vec3 uCameraFraction;

// The section's corner relative to the camera's block, then level | quads << 8.
in ivec4 aOrigin;
// The first quad, and the section's table.
in ivec2 aPage;

uvec2 fetchTexel(int index) {
  return texelFetch(uQuads, ivec2(index & ((1 << uQuadWidthBits) - 1), index >> uQuadWidthBits), 0).xy;
}

vec4 unpackCorners(uint word, uvec4 shifts, uint mask) {
  return vec4((uvec4(word) >> shifts) & mask);
}

vec3 alongFace(uint face, vec2 st) {
  return face < 2u ? vec3(st.x, 0.0, st.y) : face < 4u ? vec3(st, 0.0) : vec3(0.0, st.y, st.x);
}

vec2 withinFace(uint face, vec3 point) {
  return face < 2u ? point.xz : face < 4u ? point.xy : point.zy;
}

void main() {
  int index = gl_VertexID >> 2;
  int corner = gl_VertexID & 3;
  if (index >= aOrigin.w >> 8) {
    gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    return;
  }
  uvec2 quad = fetchTexel(aPage.x + index);
  uvec2 paint = fetchTexel(aPage.y + int(quad.y >> 16));
  uvec2 material = fetchTexel(aPage.y + int(paint.y & 0xffffu));
  int level = aOrigin.w & 255;
  vec3 voxelSize = vec3(1 << level, 1 << min(level, 5), 1 << level);

  uint face = quad.y & 7u;
  uint width = (quad.y >> 3) & 31u;
  uint height = (quad.x >> 20) & 1023u;
  vec3 point = vec3(quad.x & 31u, float((quad.x >> 10) & 1023u) / 32.0, (quad.x >> 5) & 31u);
  vec2 size = vec2(1.0);
  vec3 outwards = vec3(0.0);
  uint shaded = 1u;
  uint shaped = uint(face >= 6u);

  if (face >= 6u) {
    uvec2 shape = fetchTexel(aPage.y + int(height | (width << 10) | ((face & 1u) << 15)) + corner);
    vec3 offset = vec3(uvec3(shape.x, shape.x >> 14, shape.y) & 16383u) / 4096.0 - 1.5;
    face = (shape.x >> 28) & 7u;
    shaded = shape.x >> 31;
    vPlace = vec4(withinFace(face, offset), vec2(uvec2(shape.y >> 14, shape.y >> 23) & 511u) / 256.0);
    if ((material.x & SCATTERED) != 0u) {
      uint seed = ((quad.x & 1023u) + 1u) * 0x9e3779b1u;
      seed = (seed ^ (seed >> 15)) * 0x85ebca6bu;
      offset.xz += (vec2(uvec2(seed >> 28, seed >> 24) & 15u) / 15.0 - 0.5) * 0.5;
    }
    point += offset;
  } else {
    vec2 st = vec2(corner == 1 || corner == 2, corner >= 2);
    // Up, north and east wind the other way round.
    if (((0x26u >> face) & 1u) != 0u) st = st.yx;
    size = vec2(width + 1u, float(height + 1u) / (face < 2u ? 1.0 : 32.0));
    point += alongFace(face, st * size) + vec3(face == 5u, float(face == 1u) / 32.0, face == 3u);
    outwards = alongFace(face, st * 2.0 - 1.0);
    vec2 uv = withinFace(face, point * voxelSize);
    if ((material.x & SWAP_UV) != 0u) uv = uv.yx;
    uv *= 1.0 - 2.0 * vec2((material.x & FLIP_U) != 0u, (material.x & FLIP_V) != 0u);
    vPlace = vec4(st, uv);
  }

#ifdef TRANSLUCENT_PASS
  // The water in a stair or slab lies just inside the block's own sides, or the two would flicker.
  if (face != 1u && level == 0 && (material.x & IS_WATER) != 0u) point -= normalOf(face) * 0.004;
#endif
  vPosition = vec3(aOrigin.xyz) + point * voxelSize - uCameraFraction;
  vec3 position = vPosition;
#ifndef TRANSLUCENT_PASS
  // A small fraction of a pixel of overlap closes the pinholes where merged quads meet in a T.
  position += outwards * length(position) * 0.00008;
#endif
  gl_Position = uViewProjection * vec4(position, 1.0);
  gl_Position.xy += ndcOffset() * gl_Position.w;

  vSky = unpackCorners(paint.x, uvec4(4, 12, 20, 28), 15u);
  vBlock = unpackCorners(paint.x, uvec4(0, 8, 16, 24), 15u);
  vOcclusion = unpackCorners(quad.y, uvec4(8, 10, 12, 14), 3u);
  vec3 tint = vec3(uvec3(paint.y >> 27, paint.y >> 21, paint.y >> 16) & uvec3(31, 63, 31)) / vec3(31.0, 63.0, 31.0);
  vTint = vec4(tint, size.x + 64.0 * ceil(size.y));
  vFacts = uvec3(material, face | (shaded << 3) | ((quad.x >> 26) & 16u) | (shaped << 5) | (uint(level) << 8));
}
