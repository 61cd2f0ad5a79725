// From 0 to 1: how much they show.
uniform float uStars;
uniform float uSunAndMoon;
uniform bool uHasSkyLight;

layout(location = 0) out vec4 outLight;

const int CLOUD_STEPS = 8;

// Where a direction falls on a square in the sky, from -1 to 1 each way.
vec2 onSquare(vec3 direction, vec3 centre, float size) {
  vec3 across = normalize(cross(centre, vec3(0.0, 0.0, 1.0)));
  return vec2(dot(direction, across), dot(direction, cross(centre, across))) / (size * max(dot(direction, centre), 1e-3));
}

float isOnSquare(vec2 point) {
  return 1.0 - smoothstep(0.94, 1.0, max(abs(point.x), abs(point.y)));
}

// Square, as in the game.
vec3 sunAndMoon(vec3 direction) {
  vec2 onMoon = onSquare(direction, -uToSun, 0.032);
  float seas = 0.65 + 0.35 * smoothstep(0.2, 0.5, random(vec3(floor(clamp(onMoon, -1.0, 1.0) * 3.0), 7.0)));
  vec3 sun = (uCloudLight * 9.0 + 1.5) * isOnSquare(onSquare(direction, uToSun, 0.034));
  return sun + vec3(1.5, 1.65, 1.9) * seas * isOnSquare(onMoon);
}

vec3 stars(vec3 direction) {
  vec3 point = direction * 190.0;
  float luck = max(random(floor(point)) - 0.975, 0.0) * 40.0;
  vec3 colour = mix(vec3(0.7, 0.8, 1.0), vec3(1.0, 0.85, 0.7), fract(luck * 37.0));
  float band = exp(-9.0 * abs(dot(direction, vec3(0.74, 0.3, 0.6))));
  float dust = textureLod(uNoise, (direction.xz + direction.y * vec2(0.8, -0.5)) * 0.22, 0.0).g;
  vec3 galaxy = (uHasSkyLight ? vec3(0.016, 0.018, 0.03) : vec3(0.11, 0.04, 0.17)) * band * dust * dust * 4.0;
  return galaxy + colour * (0.06 + 1.3 * luck * luck * luck) * sign(luck) * (1.0 - smoothstep(0.1, 0.45, length(fract(point) - 0.5)));
}

void main() {
  vec3 direction = normalize(rayAt(vPlace));
  float risen = uHasSkyLight ? smoothstep(-0.015, 0.02, direction.y) : 1.0;
  vec3 light = skyColour(direction) + sunAndMoon(direction) * uSunAndMoon * risen;
  if (uStars > 0.0) light += stars(direction) * uStars * risen;
  light = withClouds(light, direction, CLOUD_STEPS, dither(0).x);
  if (uWaterDepth >= 0.0) light = veiled(light, waterVeil(direction, 1e4));
  outLight = vec4(light, 0.0);
}
