// Positions are from the corner of the camera's region, so that they stay exact far from the origin.
uniform vec2 uOverlayCamera;
uniform ivec2 uOverlayRegion;

// 1 on the lines that are `spacing` blocks apart, fading out before they crowd.
float gridLine(vec2 place, float spacing, float pixels) {
  vec2 perPixel = max(fwidth(place), 1e-6);
  vec2 away = abs(fract(place / spacing + 0.5) - 0.5) * spacing / perPixel;
  // A wall that lies in a border is no line.
  vec2 line = clamp(pixels * 0.5 + 0.5 - away, 0.0, 1.0) * smoothstep(3.0, 9.0, spacing / perPixel) * step(2e-4, perPixel);
  return max(line.x, line.y);
}

#ifdef SIDE
uniform highp usampler2D uOverlayTable;
uniform mediump sampler2DArray uOverlayPages;
uniform mediump sampler2D uOverlayPalette;

vec4 markAt(vec2 place) {
  ivec2 cell = ivec2(floor(place * (float(SIDE) / 512.0)));
  ivec2 within = cell & (SIDE - 1);
  int page = int(texelFetch(uOverlayTable, (uOverlayRegion + (cell - within) / SIDE) & (TABLE_SIDE - 1), 0).r) - 1;
  if (page < 0) return vec4(0.0);
  const int across = LAYER_SIDE / SIDE;
  ivec3 at = ivec3(ivec2(page % across, page / across % across) * SIDE + within, page / (across * across));
  return texelFetch(uOverlayPalette, ivec2(texelFetch(uOverlayPages, at, 0).r * 255.0 + 0.5, 0), 0);
}
#endif

vec3 overlay(Surface s, vec3 colour) {
  vec2 place = s.position.xz + uOverlayCamera;
  float chunkLine = gridLine(place, 16.0, 1.2);
#ifdef SIDE
  // A side of a block belongs to the chunk behind it.
  vec4 mark = markAt(place - s.normal.xz * 0.25);
  float brightness = dot(colour, vec3(0.3, 0.59, 0.11));
  vec3 marked = mark.rgb * (0.66 + 0.62 * min(brightness, 0.65)) * (SIDE == 32 ? 1.0 - 0.25 * chunkLine : 1.0);
  return mix(mix(colour, vec3(brightness), 0.55), marked, mark.a * 0.88);
#else
  return mix(mix(colour, CHUNK_LINE, 0.7 * chunkLine), REGION_LINE, gridLine(place, 512.0, 2.6));
#endif
}
