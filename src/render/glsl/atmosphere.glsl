uniform vec3 uSunDirection;
// Of the sun or the moon, whichever is up.
uniform vec3 uLightDirection;
uniform vec3 uDirectLight;
uniform vec3 uSkyLight;
uniform vec3 uAmbientLight;
uniform vec3 uZenithColour;
uniform vec3 uHorizonColour;
uniform vec3 uNadirColour;
uniform vec3 uGlowColour;
// Density at sea level, the camera's height above it, and where the terrain begins and ends to fade out.
uniform vec4 uHaze;

const float HAZE_HEIGHT = 420.0;

vec3 skyColour(vec3 direction) {
  float up = max(direction.y, 0.0);
  vec3 colour = mix(uZenithColour, uHorizonColour, exp(-up * 4.5));
  colour = mix(colour, uNadirColour, smoothstep(0.02, 0.75, -direction.y));
  float towardsSun = max(dot(direction, uSunDirection), 0.0);
  float glow = towardsSun * towardsSun;
  return colour + uGlowColour * (0.25 * towardsSun + 0.75 * glow * glow) * exp(-abs(direction.y) * 3.0);
}

vec3 deepWater() {
  return vec3(0.05, 0.2, 0.42) * (uSkyLight + uDirectLight + uAmbientLight * 0.3);
}

// The air thins with height, so a map seen from above stays clear while the horizon fades.
vec3 withHaze(vec3 colour, vec3 position) {
  vec3 sight = sightTo(position);
  float range = length(sight);
  float from = max(uHaze.y + position.y - sight.y, 0.0) / HAZE_HEIGHT;
  float to = max(uHaze.y + position.y, 0.0) / HAZE_HEIGHT;
  float thickness = abs(to - from) < 0.01 ? exp(-from) : (exp(-from) - exp(-to)) / (to - from);
  vec3 direction = sight / range;
  float haze = 1.0 - exp(-uHaze.x * range * thickness * (1.0 - 0.75 * direction.y * direction.y));
  vec3 hazy = mix(colour, skyColour(vec3(direction.x, max(direction.y, -0.02), direction.z)), haze);
  float edge = smoothstep(uHaze.z, uHaze.w, length(position.xz));
  return edge > 0.0 ? mix(hazy, skyColour(direction), edge) : hazy;
}
