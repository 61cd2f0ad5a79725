uniform sampler2D uAtlas;

in vec2 vPixel;

layout(location = 0) out vec4 outColour;

void main() {
  float ink = texture(uAtlas, vPixel / vec2(textureSize(uAtlas, 0)), -0.5).r;
  outColour = mix(vec4(0.05, 0.06, 0.08, 0.55), vec4(1.0), ink);
}
