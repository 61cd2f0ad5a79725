// The light that falls on a surface.
uniform bool uHasSkyLight;
uniform float uSeconds;

const vec3 LAMP_COLOUR = vec3(1.0, 0.56, 0.24);
// What the ground sends back up of the light that it gets.
const vec3 GROUND_COLOUR = vec3(0.19, 0.18, 0.13);

// The game paints snow and sand brighter than they could be, which would leave no room for their relief.
vec3 albedoOf(vec3 srgb) {
  vec3 linear = toLinear(srgb);
  return linear / (1.0 + 0.4 * largest(linear));
}

// From 0 in a cave to 1 under the open sky.
float openness(Surface s) {
  float level = uHasSkyLight && !s.isSubmerged ? s.skyLight / 15.0 : 1.0;
  return level * level * (0.45 + 0.55 * level);
}

// Daylight falls by one level for each block of water, so it tells the depth.
vec3 throughWater(Surface s) {
  return s.isSubmerged ? exp((s.skyLight - 15.0) * WATER_ABSORPTION * 0.6) : vec3(1.0);
}

// The net of light that waves throw on the sea floor.
float caustics(vec3 position) {
  vec2 ground = (position.xz + uCameraWrapped.xz) / 32.0;
  float level = log2(max(length(sightTo(position)) * uPixelSpan * 8.0, 1.0));
  float first = textureLod(uNoise, ground + uSeconds / 120.0, level).b;
  float second = textureLod(uNoise, ground.yx - uSeconds / 150.0, level).a;
  return mix(0.7 + 1.1 * exp(-abs(first - second) * 16.0), 1.0, min(level * 0.5, 1.0));
}

// The share of the sun or the moon that reaches a surface. `doubt` is how far off its position may be.
float sunOn(Surface s, float doubt) {
  // Caves that are far from the camera are filled in and cast nothing, so the game's sky light has the last word.
  float isOutdoors = uHasSkyLight && !s.isSubmerged ? smoothstep(0.5, 6.0, s.skyLight) : 1.0;
  bool isBacklit = !s.isShaded || dot(s.normal, uToLight) <= 0.0;
  if (isOutdoors == 0.0 || (isBacklit && s.isShaded && !s.isThin)) return 0.0;
  // Light comes through leaves and plants, so they ask on the side that faces it.
  vec3 position = s.position + (isBacklit ? uToLight * (doubt + (s.isShaded ? 1.1 : 0.3)) : s.normal * doubt);
  return isOutdoors * shadowAt(position, isBacklit ? uToLight : s.normal) * cloudShadow(s.position);
}

vec3 directLight(Surface s, float doubt) {
  float cosine = max(dot(s.normal, uToLight), 0.0);
  // Rough ground catches more of a low sun than a flat plane would.
  float facing = s.isShaded ? mix(cosine, sqrt(cosine), 0.55) : 0.72;
  if (s.isThin && s.isShaded) facing = 0.16 + 0.84 * facing;
  float share = facing * sunOn(s, doubt);
  // Water scatters much of the light, which softens the sea floor's steps and shadows.
  if (s.isSubmerged) share = 0.55 * share * caustics(s.position) + 0.3 * uToLight.y;
  return uDirect * share * throughWater(s) * (1.0 - 0.07 * s.occlusion);
}

// From the sky and the ground, and where there is neither, what the brightness setting allows.
vec3 ambientLight(Surface s) {
  vec3 normal = s.isShaded ? s.normal : vec3(0.0, 0.7, 0.0);
  vec3 fromGround = uHasSkyLight ? GROUND_COLOUR * (uAmbient + uDirect * uToLight.y) : uAmbient * 0.2 + uHorizonAway * 2.0;
  vec3 light = mix(fromGround, uAmbient, 0.66 + normal.y * (0.46 - 0.06 * normal.y));
  light += max(uHorizonSunward - uHorizonAway, 0.0) * 0.13 * max(dot(normal, uToSun) + 0.3, 0.0);
  // The game's shade by direction keeps the edges of blocks where no sun does.
  float side = 1.0 - 0.2 * normal.x * normal.x;
  light *= openness(s) * throughWater(s);
  return max(light, light * 0.6 + uLeastLight * (0.72 + 0.28 * normal.y)) * side;
}

vec3 lampLight(Surface s) {
  float level = s.blockLight / 15.0;
  float strength = level * level * (0.55 + 1.4 * level * level);
  // Eyes that are used to daylight hardly notice a lamp.
  float dazzle = 1.0 + 9.0 * luminance(uAmbient) * (uHasSkyLight ? openness(s) : 0.01);
  return mix(LAMP_COLOUR, vec3(1.0, 0.76, 0.5), level * level * level) * strength / dazzle;
}

float cornerShade(Surface s) {
  return exp(-0.3 * s.occlusion);
}

// A lamp's bright texels shine in place of the light that they reflect. Its frame does not.
vec3 withEmission(vec3 reflected, Surface s, vec3 albedo) {
  if (s.emission == 0.0) return reflected;
  float strength = s.emission / 15.0;
  float shine = strength * smoothstep(0.12, 0.55, largest(albedo));
  // Lava, known by its colour, has hotter and cooler patches that hide its tiles.
  float isLava = step(albedo.b * 8.0, albedo.r) * step(0.9, strength * s.normal.y);
  float heat = textureLod(uNoise, (s.position.xz + uCameraWrapped.xz) / 128.0, 0.0).g;
  vec3 patches = mix(vec3(1.0), mix(vec3(0.34, 0.16, 0.2), vec3(1.0, 1.25, 1.0), smoothstep(0.25, 0.7, heat)), isLava);
  return mix(reflected, albedo * (1.0 + 3.0 * strength) * patches, max(shine, isLava)) + albedo * strength * 0.15;
}

float fresnel(float cosine) {
  float grazing = 1.0 - clamp(cosine, 0.0, 1.0);
  return 0.025 + 0.975 * grazing * grazing * grazing * grazing * mix(grazing, 1.0, 0.4);
}
