// The view, for both stages of every program. Positions are relative to the camera, so nothing shakes far out.
// Shaders that use only these work unchanged in an orthographic view and in a crop of a larger picture.
uniform mat4 uViewProjection;
uniform mat3 uRayOrigins;
uniform mat3 uRayDirections;
uniform vec3 uForward;
uniform vec4 uSight;
uniform vec4 uDepthToAhead;
// In pixels.
uniform vec2 uViewSize;
// The side of a pixel in blocks, for each block of a line of sight.
uniform float uPixelSpan;
// The camera's position, with x and z wrapped to 1,024 blocks so that they stay exact.
uniform vec3 uCameraWrapped;

// From the eye to a point. An orthographic view has no eye, and gives the same line for all points.
vec3 sightTo(vec3 position) {
  return uSight.xyz + position * uSight.w;
}

// A place runs from 0 to 1 across the view. The ray advances one block ahead.
vec3 rayAt(vec2 place) {
  return uRayDirections * vec3(place * 2.0 - 1.0, 1.0);
}

vec3 positionAt(vec2 place, float ahead) {
  return uRayOrigins * vec3(place * 2.0 - 1.0, 1.0) + rayAt(place) * ahead;
}

vec2 placeOf(vec3 position) {
  vec4 clip = uViewProjection * vec4(position, 1.0);
  return clip.xy / clip.w * 0.5 + 0.5;
}

// How far ahead of the camera a value of the depth buffer is.
float aheadAt(float depth) {
  vec2 shares = vec2(1.0 - depth, depth);
  return dot(shares, uDepthToAhead.xy) / dot(shares, uDepthToAhead.zw);
}
