// Lights the stored surfaces, once a pixel.
uniform highp usampler2D uSurfaces;
#ifndef TRACED
uniform sampler2D uDepth;
#endif

layout(location = 0) out vec4 outLight;

// Two steps of a 24-bit depth buffer.
const float DEPTH_ERROR = 1.2e-7;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float depth = texelFetch(uDepth, pixel, 0).r;
  float ahead = aheadAt(depth);
  float doubt = ahead - aheadAt(depth - DEPTH_ERROR);
  Surface s = unpackSurface(texelFetch(uSurfaces, pixel, 0).xy, positionAt(vPlace, ahead));
  vec3 albedo = toLinear(s.texel.rgb);
  vec3 indirect = (ambientLight(s) + lampLight(s)) * cornerShade(s);
#ifdef TRACED
  indirect = withBounce(indirect, s, doubt);
#endif
  vec3 light = albedo * (directLight(s, doubt) + indirect) + emitted(s, albedo);
  outLight = vec4(veiled(light, veilOver(s.position)), s.isEntity || s.emission > 0.0);
}
