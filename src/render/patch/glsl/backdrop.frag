// The sky in the patch's own range of colour, for it to blend over, reflect and fade into.
// Its alpha of 0 tells a patch that looks for a stored reflection that there is none.
layout(location = 0) out vec4 outColour;

void main() {
  vec3 direction = normalize(rayAt(vPlace));
  outColour = vec4(fromScreen(skyColour(vec3(direction.x, max(direction.y, -0.02), direction.z))), 0.0);
}
