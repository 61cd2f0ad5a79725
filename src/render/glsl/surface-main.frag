void main() {
  Surface s = findSurface();
  shade(s);
#ifdef HAS_HOLES
  // Last, because derivatives are undefined once a neighbouring pixel has been discarded.
  if (s.isHole) discard;
#endif
}
