// Maps light to the screen's colours, and leaves the depth for name tags and rain.
uniform sampler2D uPicture;
uniform sampler2D uGlow;
uniform sampler2D uDepth;

layout(location = 0) out vec4 outColour;

const float GLOW_STRENGTH = 0.6;
const float BRIGHTEST_GLOW = 0.2;
const float EXPOSURE = 1.2;
const float CONTRAST = 0.16;

// The game's greens are purer than any leaf.
vec3 graded(vec3 light) {
  float green = max(light.g - max(light.r, light.b), 0.0);
  return (light + green * vec3(0.2, 0.02, 0.045)) * EXPOSURE;
}

// Straight in the shadows, with a long shoulder that never reaches white. Very bright colours pale, as on film.
vec3 toneMapped(vec3 light) {
  light += max(largest(light) - 1.5, 0.0) * 0.04;
  // Part of the shoulder goes by the brightest channel, so that sand stays yellow.
  vec3 level = mix(light, vec3(largest(light)), 0.4);
  return min(light * inversesqrt(1.0 + level * level), 1.0);
}

vec3 toSrgb(vec3 linear) {
  return mix(12.92 * linear, 1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, linear));
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec3 light = expanded(texelFetch(uPicture, pixel, 0).rgb);
  // It levels off, so that a lamp has a halo and yet a sea of lava does not drown its shore.
  vec3 glow = texture(uGlow, vPlace).rgb * GLOW_STRENGTH;
  light += glow / (1.0 + largest(glow) / BRIGHTEST_GLOW);
  vec3 colour = toSrgb(toneMapped(graded(max(light, 1e-6))));
  colour = mix(colour, smoothstep(0.0, 1.0, colour), CONTRAST * min(4.0 * largest(colour), 1.0));
  // Half a step of noise keeps the sky from banding.
  float grain = fract(dot(vec2(pixel), vec2(0.7548777, 0.5698403))) - 0.5;
  outColour = vec4(colour + grain / 255.0, 1.0);
  gl_FragDepth = texelFetch(uDepth, pixel, 0).r;
}
