// The top of water. It replaces what is behind it with that same light, bent and dimmed, and mirrors the rest.
uniform sampler2D uBehind;
uniform sampler2D uDepth;
// The same two; but for a crop, those of the whole picture, since what it mirrors may lie outside the crop.
uniform sampler2D uMirroredLight;
uniform sampler2D uMirroredDepth;
uniform mat4 uMirroredView;

layout(location = 0) out vec4 outLight;

const float REFRACTIVE_INDEX = 1.33;
const int MIRROR_STEPS = 14;
const int MIRROR_REFINEMENTS = 4;
// Where no floor lies behind the surface, as where the chunks end.
const float OPEN_SEA_DEPTH = 200.0;
// The game's colour for ordinary water, in linear light.
const vec3 USUAL_TINT = vec3(0.05, 0.18, 0.78);

// Two sizes of ripple on a swell. All repeat within the 1,024 blocks of uCameraWrapped, and within a day of uSeconds.
vec3 waveNormal(vec2 ground, float pixel) {
  float level = log2(pixel * 256.0);
  vec2 slope = textureLod(uNoise, ground / vec2(128.0, 64.0) + uSeconds / vec2(300.0, 200.0), level - 7.0).ba - 0.5;
  slope += (textureLod(uNoise, ground.yx / vec2(16.0, 32.0) - uSeconds / vec2(60.0, 120.0), level - 4.5).ab - 0.5) * 0.8;
  slope += (textureLod(uNoise, ground / vec2(8.0, 4.0) + uSeconds / vec2(-30.0, 24.0), level - 2.0).ba - 0.5) * 0.55;
  return normalize(vec3(slope.x * 0.11, 1.0, slope.y * 0.13));
}

// How far below the surface the floor at a place is. Negative for something above the water.
float floorDepth(vec2 place, Surface s) {
  float depth = textureLod(uDepth, place, 0.0).r;
  return depth == 1.0 ? OPEN_SEA_DEPTH : s.position.y - positionAt(place, aheadAt(depth)).y;
}

float depthAt(vec2 place) {
  return textureLod(uMirroredDepth, place, 0.0).r;
}

vec3 inDepthBuffer(vec3 position) {
  vec4 clip = uMirroredView * vec4(position, 1.0);
  return clip.xyz / clip.w * 0.5 + 0.5;
}

// The terrain on screen that a mirrored ray meets, and how far to trust it. A ray is a straight line in the depth buffer.
vec4 mirroredTerrain(vec3 position, vec3 direction, float range) {
  float approach = -dot(direction, uForward) * uSight.w;
  float reach = approach > 0.0 ? 0.4 * dot(position, uForward) / max(approach, 0.01) : 20.0 * range + 500.0;
  vec3 start = inDepthBuffer(position);
  vec3 line = inDepthBuffer(position + direction * reach) - start;
  vec2 room = mix(start.xy, 1.0 - start.xy, step(0.0, line.xy)) / max(abs(line.xy), 1e-6);
  line *= min(1.0, min(room.x, room.y));
  float offset = dither(3).x;
  float before = 0.0;
  float after = -1.0;
  for (int i = 0; i < MIRROR_STEPS && after < 0.0; i++) {
    float share = (float(i) + offset + 0.05) / float(MIRROR_STEPS);
    share *= 0.15 + 0.85 * share;
    vec3 point = start + line * share;
    if (depthAt(point.xy) < min(point.z, 1.0)) after = share;
    else before = share;
  }
  if (after < 0.0) return vec4(0.0);
  for (int i = 0; i < MIRROR_REFINEMENTS; i++) {
    float share = (before + after) * 0.5;
    vec3 point = start + line * share;
    if (depthAt(point.xy) < point.z) after = share;
    else before = share;
  }
  vec3 point = start + line * after;
  vec2 margin = min(point.xy, 1.0 - point.xy);
  // What stands nearer than the water cannot be in its mirror.
  float leeway = dot(sightTo(position), uForward) * (0.05 + 0.6 * max(approach, 0.0));
  float isBeyond = step(inDepthBuffer(position - uForward * leeway).z, depthAt(point.xy));
  return vec4(textureLod(uMirroredLight, point.xy, 0.0).rgb, isBeyond * smoothstep(0.0, 0.04, margin.y));
}

// The sun's image, spread by ripples too small to see.
float glint(vec3 direction, vec3 normal, float pixel) {
  float roughness = 0.0012 + 0.012 * smoothstep(0.05, 3.0, pixel);
  float cosine = dot(normal, normalize(uToLight - direction));
  float spread = cosine * cosine * (roughness - 1.0) + 1.0;
  return min(roughness / (spread * spread) * 0.22, 60.0);
}

// Inside Snell's window the world above shows. Outside it the surface mirrors the depths.
vec3 fromBelow(Surface s, vec3 direction, vec3 normal, vec2 place) {
  float window = smoothstep(-0.2, 0.03, dot(direction, normalize(normal * vec3(3.0, 1.0, 3.0))) - 0.62);
  vec3 above = textureLod(uBehind, place + normal.xz * 0.25, 0.0).rgb;
  vec3 depths = WATER_SCATTER * daylightOnWater() * openness(s) * (2.6 + 22.0 * (normal.x + normal.z) * 0.5);
  return mix(veiled(max(depths, 0.0), veilOver(s.position)), above, 0.1 + 0.9 * window);
}

void shade(Surface s) {
  vec3 sight = sightTo(s.position);
  float range = length(sight);
  vec3 direction = sight / range;
  float pixel = range * uPixelSpan / sqrt(max(abs(direction.y), 0.01));
  vec2 ground = s.position.xz + uCameraWrapped.xz;
  vec3 normal = waveNormal(ground, pixel);
  vec2 place = gl_FragCoord.xy / uViewSize;
  if (!gl_FrontFacing) {
    outLight = vec4(fromBelow(s, direction, normal, place), 1.0);
    return;
  }

  float straightDepth = max(floorDepth(place, s), 0.0);
  vec2 bent = placeOf(s.position + vec3(normal.x, 0.0, normal.z) * min(straightDepth, 2.5) * 1.6);
  float depth = floorDepth(bent, s);
  if (depth <= 0.0) {
    bent = place;
    depth = straightDepth;
  }
  float path = depth / sqrt(1.0 - (1.0 - direction.y * direction.y) / (REFRACTIVE_INDEX * REFRACTIVE_INDEX));
  // Biomes shift the colour: swamps are murky, and warm seas green.
  vec3 biome = clamp(sqrt(toLinear(s.tint) / USUAL_TINT), 0.6, 1.5);
  vec3 kept = exp(-(path + 0.9) * (WATER_ABSORPTION / biome + 0.065));

  Veil veil = veilOver(s.position);
  float sun = sunOn(s, 0.0);
  vec3 ambient = ambientLight(s) + lampLight(s);
  vec3 incoming = ambient + uDirect * (0.15 + 0.75 * uToLight.y) * mix(0.45 * openness(s), 1.0, sun);
  vec3 floorLight = max(textureLod(uBehind, bent, 0.0).rgb - veil.added, 0.0);
  vec3 light = floorLight * kept + veiled(WATER_SCATTER * biome * incoming * (1.0 - kept), veil);

  vec3 mirrored = reflect(direction, normal);
  mirrored.y = abs(mirrored.y);
  vec3 sky = withClouds(skyColour(mirrored), mirrored, 2, 0.35);
  sky = veiled(mix(ambient * 0.1, sky, openness(s)), veil);
  vec4 terrain = mirroredTerrain(s.position, mirrored, range);
  float share = fresnel(dot(-direction, normal));
  light = mix(light, mix(sky, terrain.rgb, terrain.a), min(share * 1.2 + 0.02, 0.9));
  light += uDirect * sun * share * glint(direction, normal, pixel) * (1.0 - terrain.a) * veil.kept;

  float lace = textureLod(uNoise, ground / 8.0 + uSeconds / 100.0, log2(pixel * 32.0)).g;
  float foam = smoothstep(0.0, 0.25, lace - 0.12 - straightDepth * 1.3) * (1.0 - smoothstep(0.15, 0.6, pixel));
  outLight = vec4(mix(light, veiled(incoming * 0.7, veil), foam * 0.55), 0.6);
}
