// How much of the sun and moon, the stars and the clouds shows.
uniform vec3 uSkyFeatures;

layout(location = 0) out vec4 outColour;

float noise(vec2 point) {
  vec3 cell = vec3(floor(point), 0.0);
  vec2 blend = smoothstep(0.0, 1.0, fract(point));
  vec2 low = vec2(random(cell), random(cell + vec3(1, 0, 0)));
  vec2 high = vec2(random(cell + vec3(0, 1, 0)), random(cell + vec3(1, 1, 0)));
  vec2 row = mix(low, high, blend.y);
  return mix(row.x, row.y, blend.x);
}

// Square, as in the game.
float heavenlyBody(vec3 direction, vec3 centre, float size) {
  vec3 across = normalize(cross(centre, vec3(0.0, 0.0, 1.0)));
  float offset = max(abs(dot(direction, across)), abs(dot(direction, cross(centre, across))));
  float inFront = step(0.0, dot(direction, centre));
  return inFront * (1.0 - smoothstep(size, size * 1.12, offset) + 0.3 * exp(-distance(direction, centre) * 9.0));
}

void main() {
  vec3 direction = normalize(rayAt(vPlace));
  vec3 colour = skyColour(direction);
  if (direction.y > -0.02) {
    float risen = smoothstep(-0.02, 0.03, direction.y);
    vec3 bodies = vec3(1.0, 0.93, 0.72) * heavenlyBody(direction, uSunDirection, 0.045);
    bodies += vec3(0.62, 0.67, 0.76) * heavenlyBody(direction, -uSunDirection, 0.03);
    colour += bodies * risen * uSkyFeatures.x;

    vec3 stars = direction * 170.0;
    float star = max(random(floor(stars)) - 0.985, 0.0) * 66.0 * (1.0 - smoothstep(0.1, 0.5, length(fract(stars) - 0.5)));
    colour += star * risen * uSkyFeatures.y;

    vec2 plane = direction.xz / (direction.y + 0.12) * 1.6;
    float density = 0.57 * noise(plane) + 0.28 * noise(plane * 2.3 + 9.0) + 0.15 * noise(plane * 5.9);
    float cover = smoothstep(0.0, 0.26, density - 1.0 + uSkyFeatures.z) * smoothstep(0.01, 0.2, direction.y);
    vec3 cloud = mix(uHorizonColour, uSkyLight + uDirectLight, 0.65 * uSkyLight.g) + uGlowColour * 0.35;
    colour = mix(colour, cloud, cover * 0.8);
  }
  // Half a step of noise keeps the gradient from banding.
  outColour = vec4(colour + (random(vec3(gl_FragCoord.xy, 0.0)) - 0.5) / 255.0, 1.0);
}
