// Does the work of a pack's later passes: merges translucent colour, maps tones and adds haze.
uniform sampler2D uColour;
uniform sampler2D uTranslucent;
uniform sampler2D uDepth;
uniform sampler2D uPatchDepth;
// How uTranslucent is merged: 0 not at all, 1 as premultiplied, 2 by its alpha.
uniform int uMerge;
uniform bool uIsLit;

layout(location = 0) out vec4 outColour;

bool isOpen(vec2 place) {
  return textureLod(uPatchDepth, place, 0.0).r == 1.0;
}

// Without multisampling, a pinhole between two quads would show a whole pixel of sky.
vec2 pastPinhole(vec2 place) {
  vec3 pixel = vec3(1.0 / uViewSize, 0.0);
  if (!isOpen(place) || isOpen(place + pixel.xz) || isOpen(place - pixel.xz)) return place;
  return isOpen(place + pixel.zy) && isOpen(place - pixel.zy) ? place : place + pixel.xz;
}

void main() {
  vec2 place = uIsLit ? pastPinhole(vPlace) : vPlace;
  float depth = texture(uDepth, place).r;
  if (depth == 1.0) discard;
  vec3 colour = textureLod(uColour, place, 0.0).rgb;
  if (uMerge != 0) {
    vec4 over = textureLod(uTranslucent, place, 0.0);
    float cover = clamp(over.a, 0.0, 1.0);
    colour = colour * (1.0 - cover) + over.rgb * (uMerge == 2 ? cover : 1.0);
  }
  colour = toScreen(colour);
  outColour = vec4(uIsLit ? withHaze(colour, positionAt(vPlace, aheadAt(depth))) : colour, 1.0);
}
