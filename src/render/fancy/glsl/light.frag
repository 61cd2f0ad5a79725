// Lights the stored surfaces, once a pixel.
uniform highp usampler2D uSurfaces;
// From 0 by day to 1.
uniform float uNight;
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
  vec3 albedo = albedoOf(s.texel.rgb);
  vec3 lamps = lampLight(s) * cornerShade(s);
  vec3 daylight = ambientLight(s) * cornerShade(s);
#ifdef TRACED
  vec4 bounce = bounceOn(s, doubt);
  lamps = lamps * bounce.a + bounce.rgb;
  daylight *= bounce.a;
#endif
  daylight += directLight(s, doubt);
  // The eye sees little colour by moonlight.
  vec3 light = mix(albedo, vec3(luminance(albedo)), 0.5 * uNight) * daylight + albedo * lamps;
  outLight = vec4(veiled(withEmission(light, s, albedo), veilOver(s.position)), s.isEntity || s.emission > 0.0);
}
