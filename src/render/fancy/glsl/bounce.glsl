// Ambient occlusion and bounced light, from rays marched through the depth buffer. The light that a ray finds is that
// of the picture so far, so each frame adds a bounce.
uniform sampler2D uDepth;
uniform sampler2D uPicture;

const int RAYS = 2;
const int RAY_STEPS = 10;
// A ray is this many blocks long, or far off this share of its distance.
const vec2 RAY_LENGTH = vec2(9.0, 0.12);
// What is left of the ambient light where a ray is stopped. The game's own light has already dimmed such places.
const float LEFT_IN_SHADE = 0.1;
// It makes up for the bright surfaces that face away from the camera, and so are not in the picture.
const float BOUNCE_GAIN = 1.25;

// The light from where the ray ends, and 1; or nothing if it gets away.
vec4 trace(vec3 origin, vec3 ray, float offset, float doubt) {
  for (int i = 0; i < RAY_STEPS; i++) {
    float share = (float(i) + offset) / float(RAY_STEPS);
    vec3 point = origin + ray * share * share;
    vec2 place = placeOf(point);
    if (dot(sightTo(point), uForward) <= 0.0 || place != clamp(place, 0.0, 1.0)) break;
    float behind = dot(point, uForward) - aheadAt(textureLod(uDepth, place, 0.0).r) - doubt;
    // What is far in front of the ray is taken to be something else, that the ray passes behind.
    if (behind > 0.0 && behind < length(ray) * (0.08 + 0.4 * share)) {
      vec3 found = expanded(textureLod(uPicture, place, 0.0).rgb) - veilOver(point).added;
      return vec4(clamp(found, 0.0, 3.0), 1.0);
    }
  }
  return vec4(0.0);
}

// The light from nearby surfaces, and in alpha how much they leave of the ambient light.
vec4 bounceOn(Surface s, float doubt) {
  vec3 normal = s.isShaded ? s.normal : vec3(0.0, 1.0, 0.0);
  float range = length(sightTo(s.position));
  vec3 origin = s.position + normal * (0.02 + 1.5 * range * uPixelSpan + doubt);
  vec4 found = vec4(0.0);
  for (int i = 0; i < RAYS; i++) {
    // A point on a sphere that stands on the surface gives a direction weighted by its cosine.
    vec2 square = dither(8 + i);
    float up = square.x * 2.0 - 1.0;
    vec3 direction = normalize(normal * 1.02 + vec3(inDisc(vec2(1.0 - up * up, square.y)), up));
    found += trace(origin, direction * max(RAY_LENGTH.x, RAY_LENGTH.y * range), fract(square.x * 7.0 + square.y * 13.0), doubt);
  }
  found /= float(RAYS);
  return vec4(found.rgb * BOUNCE_GAIN, mix(1.2, LEFT_IN_SHADE, found.a));
}
