// Stained glass, ice, and the sides of water.
layout(location = 0) out vec4 outLight;

void shade(Surface s) {
  vec3 direction = normalize(sightTo(s.position));
  vec3 albedo = albedoOf(s.texel.rgb * s.tint);
  // Light comes through from behind, as it does through leaves.
  s.isThin = true;
  if (s.isWater) albedo = mix(albedo, vec3(0.2, 0.42, 0.55) * luminance(s.texel.rgb), 0.5);
  vec3 light = albedo * (directLight(s, 0.0) + (ambientLight(s) + lampLight(s)) * cornerShade(s));
  light = withEmission(light, s, albedo);
  float mirrored = fresnel(abs(dot(direction, s.normal))) * openness(s) * 0.7;
  float cover = mix(s.isWater ? 0.62 : s.texel.a, 1.0, mirrored);
  light = mix(light, skyColour(reflect(direction, s.normal)), mirrored / max(cover, 0.01));
  // From below, the surface of water hides most of what is low over it.
  if (uWaterDepth >= 0.0 && s.position.y > uWaterDepth) cover *= 0.1 + 0.9 * smoothstep(0.42, 0.65, direction.y);
  outLight = vec4(veiled(light, veilOver(s.position)), cover);
}
