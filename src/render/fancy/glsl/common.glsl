// Counts the frames that make up a picture.
uniform int uSample;

float luminance(vec3 colour) {
  return dot(colour, vec3(0.2126, 0.7152, 0.0722));
}

float largest(vec3 colour) {
  return max(colour.r, max(colour.g, colour.b));
}

vec3 toLinear(vec3 srgb) {
  return srgb * (srgb * (srgb * 0.305 + 0.682) + 0.013);
}

// Frames are averaged in this form, or one very bright sample would make a whole pixel bright.
vec3 compressed(vec3 light) {
  return light / (1.0 + largest(light));
}

vec3 expanded(vec3 colour) {
  return colour / max(1.0 - largest(colour), 0.01);
}

// Two numbers from 0 to 1 that spread evenly over neighbouring pixels, and over the frames of a picture.
vec2 dither(int stream) {
  vec2 pixel = floor(gl_FragCoord.xy) + float(stream) * vec2(47.0, 17.0);
  float gradient = fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
  float lattice = fract(dot(pixel, vec2(0.7548777, 0.5698403)));
  // Reversed bits spread any power of two of frames exactly evenly.
  uvec3 bits = uvec3(uSample) >> uvec3(0, 1, 2) & 1u;
  uvec3 laterBits = uvec3(uSample) >> uvec3(3, 4, 5) & 1u;
  float reversed = dot(vec3(bits) + vec3(laterBits) / 8.0, vec3(0.5, 0.25, 0.125));
  return fract(vec2(gradient, lattice) + vec2(reversed, float(uSample) * 0.381966));
}

vec2 inDisc(vec2 square) {
  return sqrt(square.x) * vec2(cos(6.2831853 * square.y), sin(6.2831853 * square.y));
}
