// The sky, and what the air or the water does to light on its way to the eye. daylight.ts describes the colours.
uniform vec3 uZenith;
uniform vec3 uNadir;
uniform vec3 uLowAway;
uniform vec3 uLowSunward;
uniform vec3 uHorizonAway;
uniform vec3 uHorizonSunward;
uniform vec3 uDirect;
uniform vec3 uAmbient;
uniform vec3 uLeastLight;
uniform vec3 uToSun;
// To the sun or the moon, whichever is up.
uniform vec3 uToLight;
uniform float uHazeDensity;
// After a density that is not used here: the camera's height above sea level, and where terrain begins and ends to fade.
uniform vec4 uHaze;
// Of the camera below the surface. Negative in air.
uniform float uWaterDepth;

const float HAZE_HEIGHT = 380.0;
// Air scatters blue most, so hills turn blue before they turn pale.
const vec3 HAZE_BY_COLOUR = vec3(0.68, 0.95, 1.4);
// Per block.
const vec3 WATER_ABSORPTION = vec3(0.3, 0.085, 0.06);
// The share of daylight that deep water sends back.
const vec3 WATER_SCATTER = vec3(0.005, 0.055, 0.145);

// Light that reaches the eye is `kept` times what set out, plus `added`.
struct Veil {
  vec3 kept;
  vec3 added;
};

vec3 skyColour(vec3 direction) {
  float cosine = dot(direction, uToSun);
  float sunward = cosine * 0.5 + 0.5;
  sunward *= sunward * sunward;
  float up = max(direction.y, 0.0);
  vec3 colour = mix(uZenith, mix(uLowAway, uLowSunward, sunward), exp(-up * 3.4));
  colour = mix(colour, mix(uHorizonAway, uHorizonSunward, sunward), exp(-up * 11.0));
  // Beyond the last chunk the sky goes on below the horizon, and deepens.
  colour = mix(colour, uNadir, 1.0 - exp(min(direction.y + 0.02, 0.0) * 3.2));
  return colour + uDirect * 0.003 / (1.012 - dot(direction, uToLight)) * smoothstep(-0.25, 0.0, direction.y);
}

vec3 daylightOnWater() {
  return uAmbient + uDirect * (0.15 + 0.75 * uToLight.y);
}

Veil waterVeil(vec3 direction, float range) {
  float path = direction.y > 0.0 ? min(range, uWaterDepth / max(direction.y, 1e-4)) : range;
  vec3 kept = exp(-path * (WATER_ABSORPTION * 0.3 + 0.014));
  vec3 light = daylightOnWater() * exp(-uWaterDepth * WATER_ABSORPTION * 0.3) + uLeastLight;
  return Veil(kept, (1.0 - kept) * light * WATER_SCATTER * (1.9 + 1.3 * direction.y));
}

// The air thins with height, so a map seen from above stays clear while the horizon fades.
Veil veilOver(vec3 position) {
  vec3 sight = sightTo(position);
  float range = length(sight);
  vec3 direction = sight / range;
  if (uWaterDepth >= 0.0) return waterVeil(direction, range);
  float from = max(uHaze.y + position.y - sight.y, 0.0) / HAZE_HEIGHT;
  float to = max(uHaze.y + position.y, 0.0) / HAZE_HEIGHT;
  float thickness = abs(to - from) < 0.01 ? exp(-from) : (exp(-from) - exp(-to)) / (to - from);
  vec3 kept = exp(-uHazeDensity * range * thickness * (1.0 - 0.8 * direction.y * direction.y) * HAZE_BY_COLOUR);
  float edge = smoothstep(uHaze.z, uHaze.w, length(position.xz));
  kept *= 1.0 - edge;
  return Veil(kept, (1.0 - kept) * skyColour(direction));
}

vec3 veiled(vec3 light, Veil veil) {
  return light * veil.kept + veil.added;
}
