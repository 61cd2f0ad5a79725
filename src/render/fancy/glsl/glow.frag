// One step of the blur that makes bright things glow: to a smaller target, or added back onto a larger one.
uniform sampler2D uSource;
uniform vec3 uDirect;

layout(location = 0) out vec4 outGlow;

vec3 sourceAt(float x, float y) {
  vec3 colour = textureLod(uSource, vPlace + vec2(x, y) / vec2(textureSize(uSource, 0)), 0.0).rgb;
#ifdef FROM_PICTURE
  // Only what outshines white in the present light glows, so sunlit snow does not.
  vec3 light = expanded(colour);
  float excess = largest(light) - 0.6 - 0.75 * largest(uDirect);
  return light * clamp(excess, 0.0, 8.0) / max(largest(light), 1e-3);
#elif defined(SPREADS)
  // Each wider blur counts for less, which keeps a halo close to its lamp.
  return colour * 0.7;
#else
  return colour;
#endif
}

void main() {
  outGlow = vec4((sourceAt(-1.0, -1.0) + sourceAt(1.0, -1.0) + sourceAt(-1.0, 1.0) + sourceAt(1.0, 1.0)) * 0.25, 1.0);
}
