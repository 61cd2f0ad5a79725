// Adds a frame to a picture that has not moved.
uniform sampler2D uLight;
uniform sampler2D uPicture;
uniform float uWeight;
uniform bool uIsAnimating;

layout(location = 0) out vec4 outPicture;

// Water and fire would smear at the usual weight.
const float ANIMATED_WEIGHT = 0.35;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 light = texelFetch(uLight, pixel, 0);
  float weight = uIsAnimating ? max(uWeight, ANIMATED_WEIGHT * light.a) : uWeight;
  vec3 now = clamp(compressed(light.rgb), 0.0, 1.0);
  outPicture = vec4(weight == 1.0 ? now : mix(texelFetch(uPicture, pixel, 0).rgb, now, weight), 1.0);
}
