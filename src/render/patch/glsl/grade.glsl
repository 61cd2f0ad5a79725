// Between a patch's colour and the screen's: the power to sRGB, the exposure, and where highlights begin to roll off.
uniform vec3 uGrade;

vec3 toScreen(vec3 colour) {
  // One bad pixel must not spread through the smoothing.
  vec3 finite = mix(min(colour, 60000.0), vec3(0.0), isnan(colour));
  vec3 exposed = pow(max(finite, 0.0), vec3(uGrade.x)) * uGrade.y;
  float room = max(1.0 - uGrade.z, 1e-4);
  return min(exposed, uGrade.z) + room * (1.0 - exp(-max(exposed - uGrade.z, 0.0) / room));
}

// The roll-off is not undone: a thin fog of such a bright sky would drown the terrain.
vec3 fromScreen(vec3 colour) {
  return pow(max(colour, 0.0) / uGrade.y, vec3(1.0 / uGrade.x));
}
