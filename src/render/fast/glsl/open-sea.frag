// Where the chunks end, a look into the sea meets no floor. This puts deep water there in place of the sky.
layout(location = 0) out vec4 outColour;

void shade(Surface s) {
  outColour = vec4(withHaze(deepWater(), s.position), 1.0);
}
