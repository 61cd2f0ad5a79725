uniform float uFallen;

in vec2 uv;
// Where the drop starts, from 0 to 1 across the box that repeats round the camera.
in vec4 iStart;

out float vAlpha;

// It divides 1,024, where uCameraWrapped wraps.
const float BOX = 32.0;

void main() {
  vec3 middle = (fract(iStart.xyz - uCameraWrapped / BOX - vec3(0.0, uFallen, 0.0)) - 0.5) * BOX;
  vec3 across = normalize(vec3(-middle.z, 0.0, middle.x));
  gl_Position = uViewProjection * vec4(middle + across * (uv.x - 0.5) * 0.022 + vec3(0.0, uv.y * 0.8, 0.0), 1.0);
  vAlpha = 0.4 * (1.0 - smoothstep(0.3 * BOX, 0.5 * BOX, length(middle))) * smoothstep(0.5, 2.0, length(middle));
}
