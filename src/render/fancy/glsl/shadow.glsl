// Reads the maps of shadow-maps.ts. The arrays hold the cascades nearest first, and last the entities' map.
uniform highp sampler2DArray uShadowMaps;
uniform mat4 uShadowMatrices[MAX_CASCADES + 1u];
// The layer, the side of a texel in blocks, and how far from the focus it serves.
uniform vec4 uShadowFacts[MAX_CASCADES + 1u];
uniform int uCascadeCount;
uniform vec3 uShadowFocus;

// The sun's radius in radians: larger than in nature, to soften shadows at the scale of blocks.
const float SUN_RADIUS = 0.022;
const float WIDEST_PENUMBRA = 14.0;

// A point in a map. All three coordinates are in texels.
struct Receiver {
  vec3 at;
  // How its surface's depth changes across the map.
  vec2 slope;
  int layer;
};

float mapSide() {
  return float(textureSize(uShadowMaps, 0).x);
}

// How far in front of the receiver's plane the caster in a texel is. Only the plane's rise towards the light counts.
float casterGap(Receiver receiver, vec2 texel) {
  float side = mapSide();
  float caster = texelFetch(uShadowMaps, ivec3(clamp(texel, 0.0, side - 1.0), receiver.layer), 0).r * 2.0 * side;
  return receiver.at.z + min(dot(receiver.slope, texel + 0.5 - receiver.at.xy), 0.0) - caster - 0.4;
}

float litShare(Receiver receiver) {
  float blur = 0.6;
#ifdef TRACED
  // The farther off the casters, the wider the penumbra.
  vec2 gaps = vec2(0.0);
  for (int i = 0; i < 4; i++) {
    float reach = WIDEST_PENUMBRA * float(i * i) / 9.0;
    float gap = casterGap(receiver, floor(receiver.at.xy + inDisc(dither(4 + i)) * reach));
    if (gap * SUN_RADIUS > reach * 0.3) gaps += vec2(gap, 1.0);
  }
  blur = clamp(gaps.x / max(gaps.y, 1.0) * SUN_RADIUS, blur, WIDEST_PENUMBRA);
#endif
  vec2 point = receiver.at.xy + inDisc(dither(1)) * blur - 0.5;
  vec2 corner = floor(point);
  vec4 isLit = step(vec4(
    casterGap(receiver, corner),
    casterGap(receiver, corner + vec2(1.0, 0.0)),
    casterGap(receiver, corner + vec2(0.0, 1.0)),
    casterGap(receiver, corner + 1.0)
  ), vec4(0.0));
  vec2 rows = mix(isLit.xz, isLit.yw, point.x - corner.x);
  return mix(rows.x, rows.y, point.y - corner.y);
}

// A map is twice as deep as it is wide.
vec3 inMap(int map, vec3 position) {
  return (uShadowMatrices[map] * vec4(position, 1.0)).xyz * vec3(1.0, 1.0, 2.0);
}

float litInMap(int map, vec3 position, vec3 normal) {
  vec3 point = inMap(map, position + normal * uShadowFacts[map].y * 0.7);
  vec3 facing = normalize(mat3(uShadowMatrices[map]) * normal * vec3(1.0, 1.0, 2.0));
  vec3 at = (point + vec3(1.0, 1.0, 2.0)) * 0.5 * mapSide();
  float lit = litShare(Receiver(at, facing.xy / max(-facing.z, 0.04), int(uShadowFacts[map].x)));
  return mix(lit, 1.0, smoothstep(0.9, 1.0, largest(abs(point))));
}

// The share of the sun or the moon that a point sees past terrain and entities.
float shadowAt(vec3 position, vec3 normal) {
  if (uCascadeCount == 0) return 1.0;
  // Each cascade dissolves into the next, and the frames of a picture smooth that out.
  float range = distance(position, uShadowFocus) * (1.0 + 0.3 * dither(2).x);
  int map = 0;
  while (map < uCascadeCount - 1 && (range > uShadowFacts[map].z || largest(abs(inMap(map, position))) > 0.9)) map++;
  float lit = litInMap(map, position, normal);
  return uShadowFacts[MAX_CASCADES].y > 0.0 ? lit * litInMap(int(MAX_CASCADES), position, normal) : lit;
}
