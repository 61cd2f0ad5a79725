layout(location = 0) out uvec2 outSurface;

void shade(Surface s) {
  outSurface = packSurface(s);
}
