// Sunlight that mist or water scatters towards the eye, less where the line of sight lies in shadow. It is added.
uniform sampler2D uDepth;
// Per block.
uniform float uMist;

layout(location = 0) out vec4 outLight;

const int SHAFT_STEPS = 3;
// In blocks: how much of the line of sight counts, in air and in water.
const vec2 SHAFT_REACH = vec2(320.0, 36.0);

// Waves gather the light into beams, which lean with the sun.
float beamsAt(vec3 position) {
  vec2 atSurface = position.xz + uCameraWrapped.xz + uToLight.xz * (uWaterDepth - position.y);
  return 3.0 * smoothstep(0.5, 0.7, textureLod(uNoise, atSurface / 64.0, 0.0).b) * step(position.y, uWaterDepth);
}

void main() {
  bool isInWater = uWaterDepth >= 0.0;
  vec3 end = positionAt(vPlace, aheadAt(textureLod(uDepth, vPlace, 0.0).r));
  vec3 sight = sightTo(end);
  vec3 direction = normalize(sight);
  float reach = min(length(sight), isInWater ? SHAFT_REACH.y : SHAFT_REACH.x);
  vec3 eye = end - sight;
  float lit = 0.0;
  for (int i = 0; i < SHAFT_STEPS; i++) {
    vec3 point = eye + direction * reach * (float(i) + dither(12).x) / float(SHAFT_STEPS);
    float density = isInWater ? beamsAt(point) : exp(-max(uHaze.y + point.y, 0.0) / 110.0);
    lit += density * shadowAt(point, uToLight);
  }
  float forwards = 0.22 / (1.18 - dot(direction, uToLight)) - 0.07;
  vec3 scatter = isInWater ? vec3(0.001, 0.006, 0.007) : vec3(uMist);
  outLight = vec4(uDirect * scatter * forwards * reach * lit / float(SHAFT_STEPS), 1.0);
}
