// Shows a draw buffer as it is. SAMPLER is its kind of sampler.
uniform highp SAMPLER uBuffer;
// 0 to 3 for one channel, else the first three.
uniform int uChannel;

layout(location = 0) out vec4 outColour;

vec3 shown(vec4 value) {
  return uChannel < 0 ? value.rgb : vec3(value[uChannel]);
}

// Whole numbers show as bytes: the lowest of each channel, or the lowest three of one.
vec3 shown(uvec4 value) {
  return vec3((uChannel < 0 ? value.rgb : uvec3(value[uChannel]) >> uvec3(0, 8, 16)) & 255u) / 255.0;
}

vec3 shown(ivec4 value) {
  return shown(uvec4(value));
}

void main() {
  outColour = vec4(shown(texture(uBuffer, vPlace)), 1.0);
}
