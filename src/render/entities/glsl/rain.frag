uniform vec3 uHorizonColour;

in float vAlpha;

layout(location = 0) out vec4 outColour;

void main() {
  outColour = vec4(uHorizonColour * vec3(1.05, 1.15, 1.35) + 0.08, vAlpha);
}
