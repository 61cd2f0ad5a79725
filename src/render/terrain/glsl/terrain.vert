// Expands the quads of src/mesh/quad-format.ts, whose constants surfaces.ts puts before this.
uniform highp usampler2D uQuads;
uniform int uQuadWidthBits;
uniform vec3 uCameraFraction;

// The section's corner relative to the camera's block, then level | quads << 8.
in ivec4 aOrigin;
// The first quad, and the section's table.
in ivec2 aPage;

const vec4 OFF_SCREEN = vec4(2.0, 2.0, 2.0, 1.0);
// It closes the pinholes where merged quads meet in a T: a share of the distance, but at most a share of a pixel.
const vec2 OVERLAP = vec2(0.00008, 0.1);

uvec2 fetchTexel(int index) {
  return texelFetch(uQuads, ivec2(index & ((1 << uQuadWidthBits) - 1), index >> uQuadWidthBits), 0).xy;
}

uint field(uint word, uint shift, uint bits) {
  return (word >> shift) & ((1u << bits) - 1u);
}

vec4 byCorner(uint word, uint shift, uint stride, uint mask) {
  return vec4((uvec4(word) >> (shift + stride * uvec4(0, 1, 2, 3))) & mask);
}

vec3 alongFace(uint face, vec2 st) {
  return face < NORTH ? vec3(st.x, 0.0, st.y) : face < WEST ? vec3(st, 0.0) : vec3(0.0, st.y, st.x);
}

vec2 withinFace(uint face, vec3 point) {
  return face < NORTH ? point.xz : face < WEST ? point.xy : point.zy;
}

vec2 scatter(uint column) {
  uint seed = (column + 1u) * 0x9e3779b1u;
  seed = (seed ^ (seed >> 15)) * 0x85ebca6bu;
  return (vec2(uvec2(seed >> 28, seed >> 24) & 15u) / 15.0 - 0.5) * 0.5;
}

void main() {
  int index = gl_VertexID >> 2;
  int corner = gl_VertexID & 3;
  gl_Position = OFF_SCREEN;
  if (index >= aOrigin.w >> 8) return;
  uvec2 quad = fetchTexel(aPage.x + index);
  uvec2 paint = fetchTexel(aPage.y + int(quad.y >> PAINT_SHIFT));
  uvec2 material = fetchTexel(aPage.y + int(paint.y & 0xffffu));
  uint flags = material.x >> MATERIAL_FLAGS_SHIFT;
  int level = aOrigin.w & 255;
  vec3 voxelSize = vec3(1 << level, 1 << min(level, 5), 1 << level);

  uint face = quad.y & 7u;
  uint width = field(quad.y, WIDTH_SHIFT, COLUMN_BITS);
  uint height = field(quad.x, HEIGHT_SHIFT, Y_BITS);
  vec3 point = vec3(
    field(quad.x, X_SHIFT, COLUMN_BITS),
    float(field(quad.x, Y_SHIFT, Y_BITS)) / Y_STEPS,
    field(quad.x, Z_SHIFT, COLUMN_BITS)
  );
  vec2 size = vec2(1.0);
  vec3 outwards = vec3(0.0);
  uint facts = (quad.x & SUBMERGED) != 0u ? FACT_SUBMERGED : 0u;

  if (face >= SHAPED_FACE) {
    uint first = height | (width << Y_BITS) | ((face & 1u) << (Y_BITS + COLUMN_BITS));
    uvec2 shape = fetchTexel(aPage.y + int(first) + corner);
    uvec3 steps = uvec3(shape.x, shape.x >> CORNER_BITS, shape.y) & ((1u << CORNER_BITS) - 1u);
    vec3 offset = vec3(steps) / CORNER_STEPS - CORNER_REACH;
    vec2 uv = vec2(field(shape.y, CORNER_BITS, UV_BITS), field(shape.y, CORNER_BITS + UV_BITS, UV_BITS)) / UV_STEPS;
    face = field(shape.x, CORNER_FACE_SHIFT, 3u);
    facts |= (shape.x & CORNER_SHADED) != 0u ? FACT_SHAPED | FACT_SHADED : FACT_SHAPED;
    vInQuad = vec4(withinFace(face, offset), uv);
    if ((flags & SCATTERED) != 0u) offset.xz += scatter(field(quad.x, X_SHIFT, 2u * COLUMN_BITS));
    point += offset;
  } else {
    vec2 st = vec2(corner == 1 || corner == 2, corner >= 2);
    // These wind the other way round.
    if (face == UP || face == NORTH || face == EAST) st = st.yx;
    size = vec2(width + 1u, float(height + 1u) / (face < NORTH ? 1.0 : Y_STEPS));
    point += alongFace(face, st * size) + vec3(face == EAST, float(face == UP) / Y_STEPS, face == SOUTH);
    outwards = alongFace(face, st * 2.0 - 1.0);
    vec2 uv = withinFace(face, point * voxelSize);
    if ((flags & SWAP_UV) != 0u) uv = uv.yx;
    uv *= 1.0 - 2.0 * vec2((flags & FLIP_U) != 0u, (flags & FLIP_V) != 0u);
    facts |= FACT_SHADED;
    vInQuad = vec4(st, uv);
  }

  bool isWater = (flags & IS_WATER) != 0u;
#ifdef WATER_TOPS
  if ((isWater && face == UP) != WATER_TOPS) return;
#endif
#ifdef TRANSLUCENT_PASS
  // The water in a stair or slab lies just inside the block's own sides, or the two would flicker.
  if (isWater && face != UP && level == 0) point -= normalOf(face) * 0.004;
#endif
  vPosition = vec3(aOrigin.xyz) + point * voxelSize - uCameraFraction;
  vec3 position = vPosition;
#ifndef TRANSLUCENT_PASS
  position += outwards * length(sightTo(position)) * min(OVERLAP.x, OVERLAP.y * uPixelSpan);
#endif
  gl_Position = onScreen(uViewProjection * vec4(position, 1.0));

  vSky = byCorner(paint.x, 4u, 8u, 15u);
  vBlock = byCorner(paint.x, 0u, 8u, 15u);
  vOcclusion = byCorner(quad.y, OCCLUSION_SHIFT, 2u, 3u);
  vec3 tint = vec3(uvec3(paint.y >> TINT_SHIFT) >> uvec3(11, 5, 0) & uvec3(31, 63, 31)) / vec3(31.0, 63.0, 31.0);
  vTint = vec4(tint, size.x + 64.0 * ceil(size.y));
  vFacts = uvec3(material, face | facts | (uint(level) << FACT_LEVEL_SHIFT));
}
