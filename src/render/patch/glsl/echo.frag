// The opaque terrain, for water that reflects a buffer which one of the pack's other passes would fill.
// Packs store such pictures in ways of their own; at half strength, none of them comes out glaring.
uniform sampler2D uColour;

layout(location = 0) out vec4 outColour;

void main() {
  outColour = vec4(texelFetch(uColour, ivec2(gl_FragCoord.xy), 0).rgb * 0.5, 0.0);
}
