// The depth of opaque terrain, as Voxy's projection gives it.
uniform sampler2D uDepth;

layout(location = 0) out vec4 outDepth;

void main() {
  float depth = texture(uDepth, vPlace).r;
  outDepth = vec4(depth == 1.0 ? 1.0 : patchDepth(aheadAt(depth)));
}
