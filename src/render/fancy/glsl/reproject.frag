// Adds a frame to a picture that has moved: temporal anti-aliasing.
uniform sampler2D uLight;
uniform sampler2D uPicture;
uniform sampler2D uDepth;
uniform mat4 uLastView;
uniform float uWeight;

layout(location = 0) out vec4 outPicture;

// Nothing says how entities and water have moved, so less of their past is kept.
const float MOVING_THING_WEIGHT = 0.4;

vec3 lightAt(float x, float y) {
  return clamp(compressed(textureLod(uLight, vPlace + vec2(x, y) / uViewSize, 0.0).rgb), 0.0, 1.0);
}

vec4 weighted(float x, float y, float weight) {
  return vec4(textureLod(uPicture, vec2(x, y) / uViewSize, 0.0).rgb, 1.0) * weight;
}

// A Catmull-Rom filter without its corners. A linear one would blur a little more with every frame.
vec3 pictureAt(vec2 place) {
  vec2 centre = floor(place * uViewSize - 0.5) + 0.5;
  vec2 t = place * uViewSize - centre;
  vec2 first = -0.5 * t * (1.0 - t) * (1.0 - t);
  vec2 last = -0.5 * t * t * (1.0 - t);
  vec2 inner = 1.0 - first - last;
  vec2 middle = centre + t * (0.5 + t * (2.0 - 1.5 * t)) / inner;
  vec4 sum = weighted(middle.x, middle.y, inner.x * inner.y);
  sum += weighted(centre.x - 1.0, middle.y, first.x * inner.y) + weighted(centre.x + 2.0, middle.y, last.x * inner.y);
  sum += weighted(middle.x, centre.y - 1.0, inner.x * first.y) + weighted(middle.x, centre.y + 2.0, inner.x * last.y);
  return sum.rgb / sum.a;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 light = texelFetch(uLight, pixel, 0);
  vec3 now = clamp(compressed(light.rgb), 0.0, 1.0);
  vec4 clip = uLastView * vec4(positionAt(vPlace, aheadAt(texelFetch(uDepth, pixel, 0).r)), 1.0);
  vec2 place = clip.xy / clip.w * 0.5 + 0.5;
  if (clip.w <= 0.0 || place != clamp(place, 0.0, 1.0)) {
    outPicture = vec4(now, 1.0);
    return;
  }
  // A past colour that lies outside those round the pixel now belonged to something else.
  vec3 a = lightAt(1.0, 0.0), b = lightAt(-1.0, 0.0), c = lightAt(0.0, 1.0), d = lightAt(0.0, -1.0);
  vec3 past = clamp(pictureAt(place), min(now, min(min(a, b), min(c, d))), max(now, max(max(a, b), max(c, d))));
  outPicture = vec4(mix(past, now, max(uWeight, MOVING_THING_WEIGHT * light.a)), 1.0);
}
