uniform mediump sampler2DArray uBlocks;

in vec3 vPosition;
in vec3 vGrain;
in vec3 vColour;
in vec3 vNormal;
in vec3 vTexture;

Surface findSurface() {
  // Plain colours are speckled like a texture, for as long as a speck is larger than a pixel.
  float speck = fract(sin(dot(floor(vGrain), vec3(12.99, 78.23, 37.72))) * 437.585) - 0.5;
  vec4 texel = vec4(vec3(1.0 + 0.14 * speck * max(0.0, 1.0 - length(fwidth(vGrain)))), 1.0);
  if (vTexture.z > -0.5) texel = textureLod(uBlocks, vTexture, 0.0);

  Surface s;
  s.texel = vec4(texel.rgb, 1.0);
  s.tint = vColour;
  s.position = vPosition;
  s.normal = normalize(vNormal);
  // The light where an entity stands is not known, so none is ever quite dark.
  s.skyLight = 15.0;
  s.blockLight = 5.0;
  s.emission = 0.0;
  s.occlusion = 0.0;
  s.isShaded = true;
  s.isThin = false;
  s.isWater = false;
  s.isSubmerged = false;
  s.isEntity = true;
  s.isHole = texel.a < 0.1;
  return s;
}
