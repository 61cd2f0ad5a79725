// From 0 to 1, for a cell with whole coordinates.
float random(vec3 cell) {
  uvec3 bits = uvec3(ivec3(cell) + 65536) * uvec3(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u);
  uint mixed = bits.x ^ bits.y ^ bits.z;
  return float(((mixed ^ (mixed >> 15)) * 0x2c1b3c6du) >> 8) / 16777216.0;
}
