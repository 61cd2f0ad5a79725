// The built-in shading: the game's light levels and face shades, with a little sun and clear water.
uniform float uBrightness;

layout(location = 0) out vec4 outColour;

const vec3 TORCH_COLOUR = vec3(1.0, 0.84, 0.62);

// The game's curve from a light level to a brightness.
float brightness(float level) {
  float linear = level / (60.0 - 3.0 * level);
  float dark = (1.0 - linear) * (1.0 - linear);
  return mix(linear, 1.0 - dark * dark, min(1.1 * uBrightness, 1.0));
}

vec3 lightOn(Surface s, float skyLevel) {
  float side = s.isShaded ? dot(s.normal * s.normal, vec3(0.66, s.normal.y > 0.0 ? 1.0 : 0.55, 0.8)) : 0.96;
  float facing = s.isShaded ? max(dot(s.normal, uLightDirection), 0.0) : 0.6;
  float sky = brightness(skyLevel);
  vec3 daylight = uSkyLight * sky * side + uDirectLight * facing * sky * sky;
  float block = brightness(s.blockLight);
  vec3 torch = mix(TORCH_COLOUR, vec3(1.0, 0.96, 0.88), block * block) * block * mix(side, 1.0, 0.3);
  vec3 light = daylight + (torch + uAmbientLight * side) * max(1.0 - daylight, 0.0);
  return mix(min(light, 1.12) * (1.0 - 0.17 * s.occlusion), vec3(1.0), smoothstep(0.0, 13.0, s.emission));
}

// Daylight falls by one level for each block of water, so it tells the depth.
vec3 underWater(Surface s, vec3 albedo) {
  float depth = min(15.0 - s.skyLight, 2.0 + 0.3 * length(sightTo(s.position)));
  vec3 kept = exp(-depth * vec3(0.2, 0.115, 0.1)) * (1.0 - 0.04 * s.blockLight) + 0.04 * s.blockLight;
  return mix(deepWater(), albedo * lightOn(s, 14.0), kept);
}

vec4 water(Surface s, vec3 lit) {
  if (s.normal.y < 0.5 || !gl_FrontFacing) return vec4(lit, 0.7);
  float range = length(sightTo(s.position));
  // These waves repeat every 1,024 blocks, as uCameraWrapped does.
  vec2 phase = (s.position.xz + uCameraWrapped.xz) * (6.2831853 / 1024.0);
  vec2 ripple = sin(vec2(dot(phase, vec2(131.0, 57.0)), dot(phase, vec2(-73.0, 163.0))) + 1.7 * sin(phase.yx * vec2(47.0, 61.0)));
  vec3 normal = normalize(vec3(ripple.x, 0.0, ripple.y) * 0.03 / (1.0 + range * 0.02) + vec3(0.0, 1.0, 0.0));
  vec3 mirrored = reflect(sightTo(s.position) / range, normal);
  // Rounding can take it past 1, and `pow` of a negative number is undefined.
  mirrored.y = min(abs(mirrored.y), 1.0);
  float open = smoothstep(10.0, 15.0, s.skyLight);
  float fresnel = pow(1.0 - mirrored.y, 4.0) * open;
  vec3 glint = uDirectLight * 2.2 * pow(max(dot(mirrored, uLightDirection), 0.0), 90.0) * open * (1.0 - mirrored.y);
  return vec4(mix(lit, skyColour(mirrored), 0.06 * open + 0.62 * fresnel) + glint, mix(0.46, 0.94, fresnel));
}

void shade(Surface s) {
  vec3 albedo = s.texel.rgb * s.tint;
  vec4 colour = vec4(s.isSubmerged ? underWater(s, albedo) : albedo * lightOn(s, s.skyLight), s.texel.a);
#ifdef TRANSLUCENT_PASS
  if (s.isWater) colour = water(s, colour.rgb);
#endif
  outColour = vec4(overlay(s, withHaze(colour.rgb, s.position)), colour.a);
}
