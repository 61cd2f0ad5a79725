// One layer of cumulus. It stays above the camera, so that it never hides the world.
uniform sampler2D uNoise;
// The camera's place in the noise, the noise's length of a block, and the share of the sky that is covered.
uniform vec4 uClouds;
uniform vec3 uCloudLight;

// In blocks. The base is above sea level.
const float CLOUD_BASE = 400.0;
const float CLOUD_THICKNESS = 130.0;
const float LEAST_CLOUD_CLEARANCE = 260.0;

// Above 0 under a cloud, and higher where it is taller. `ground` is relative to the camera.
float cloudShape(vec2 ground) {
  return textureLod(uNoise, uClouds.xy + ground * uClouds.z, 0.0).r - 0.82 + 0.6 * uClouds.w;
}

// One noise at the base turns into another at the top. Folding it makes the creases that part the billows.
float cloudDetail(vec2 ground, float height) {
  vec2 noise = textureLod(uNoise, (uClouds.xy + ground * uClouds.z) * 4.0, 0.0).gr - 0.5;
  return 2.2 * abs(dot(noise, vec2(cos(height * 4.0), sin(height * 4.0)))) - 0.3;
}

// The share of direct light that the clouds let through to a point.
float cloudShadow(vec3 position) {
  vec2 above = position.xz + uToLight.xz / max(uToLight.y, 0.35) * (CLOUD_BASE - uHaze.y - position.y);
  // A low sun shines in under the clouds.
  return 1.0 - 0.55 * smoothstep(0.2, 0.55, uToLight.y) * smoothstep(0.04, 0.13, cloudShape(above));
}

// Marches through the layer. `offset` moves the steps, from 0 to 1.
vec3 withClouds(vec3 behind, vec3 direction, int steps, float offset) {
  if (direction.y < 0.01 || uClouds.w == 0.0) return behind;
  // The layer curves down to the horizon.
  vec2 run = direction.xz / (direction.y + 0.07);
  float base = max(CLOUD_BASE - uHaze.y, LEAST_CLOUD_CLEARANCE);
  float stride = CLOUD_THICKNESS / float(steps) / (direction.y + 0.07);
  float towardsLight = dot(direction, uToLight);
  float silverLining = 1.0 + 0.22 / (1.12 - towardsLight);
  vec3 shade = uAmbient * 0.62 + skyColour(vec3(direction.x, 0.12, direction.z)) * 0.22;
  vec3 light = vec3(0.0);
  float clear = 1.0;
  for (int i = 0; i < steps && clear > 0.03; i++) {
    float height = (float(i) + offset) / float(steps);
    vec2 ground = run * (base + height * CLOUD_THICKNESS);
    // Flat below, and domed above.
    float outline = 0.24 * height * height + 0.25 * max(0.12 - height, 0.0);
    float shape = cloudShape(ground);
    if (shape < outline - 0.06) continue;
    float inside = shape - outline + 0.15 * cloudDetail(ground, height);
    float cover = 1.0 - exp(-max(inside, 0.0) * stride * 0.42);
    float between = max(cloudShape(ground + uToLight.xz * 70.0) - outline - 0.1 * uToLight.y * height, 0.0);
    float sunlit = exp(-between * 11.0 - inside * 3.0) * (0.4 + 0.6 * height);
    light += clear * cover * (shade * (0.8 + 0.35 * height) + uCloudLight * min(sunlit, 1.0) * silverLining);
    clear *= 1.0 - cover;
  }
  return mix(behind, behind * clear + light, smoothstep(0.01, 0.2, direction.y));
}
