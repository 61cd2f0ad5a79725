uniform mediump sampler2DArray uBlocks;

in vec3 vPosition;
in vec3 vGrain;
in vec3 vColour;
in vec3 vTexture;

layout(location = 0) out vec4 outColour;

void main() {
  // Plain colours are speckled like a texture, for as long as a speck is larger than a pixel.
  float speck = fract(sin(dot(floor(vGrain), vec3(12.99, 78.23, 37.72))) * 437.585) - 0.5;
  vec4 texel = vec4(vec3(1.0 + 0.14 * speck * max(0.0, 1.0 - length(fwidth(vGrain)))), 1.0);
  if (vTexture.z > -0.5) texel = textureLod(uBlocks, vTexture, 0.0);
  if (texel.a < 0.1) discard;
  outColour = vec4(withHaze(texel.rgb * vColour, vPosition), 1.0);
}
