in vec2 uv;
// Position from the camera, and 1 to show through walls.
in vec4 iPlace;
// Its rectangle in the atlas, in pixels.
in vec4 iSlot;

out vec2 vPixel;

void main() {
  // A fixed size in the world, but never too small to read or large enough to be in the way.
  mat3 across = uRayOrigins + uRayDirections;
  float halfView = length(uRayOrigins[1] + uRayDirections[1] * max(dot(iPlace.xyz, uForward), 0.0));
  float height = clamp(0.3, halfView * 0.042, halfView * 0.09);
  vec2 corner = vec2((uv.x - 0.5) * iSlot.z / iSlot.w, uv.y) * height;
  vec3 position = iPlace.xyz + normalize(across[0]) * corner.x + normalize(across[1]) * corner.y;
  gl_Position = uViewProjection * vec4(position, 1.0);
  if (iPlace.w > 0.5) gl_Position.z = mix(-gl_Position.w, gl_Position.z, 0.01);
  vPixel = iSlot.xy + vec2(uv.x, 1.0 - uv.y) * iSlot.zw;
}
