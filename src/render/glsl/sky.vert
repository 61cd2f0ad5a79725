// The view's right, up and forward, scaled so that they span the screen.
uniform mat3 uViewRays;

out vec3 vRay;

void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
  vRay = uViewRays * vec3(corner, 1.0);
  gl_Position = vec4(corner, 1.0, 1.0);
}
