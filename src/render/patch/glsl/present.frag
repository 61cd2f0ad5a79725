// Puts the picture on the canvas, with the depth of opaque terrain for what is drawn after it.
uniform sampler2D uPicture;
uniform sampler2D uPatchDepth;
uniform bool uSmoothsEdges;

layout(location = 0) out vec4 outColour;

vec3 pictureAt(vec2 offset) {
  return textureLod(uPicture, (gl_FragCoord.xy + offset) / uViewSize, 0.0).rgb;
}

float lumaAt(float x, float y) {
  return dot(pictureAt(vec2(x, y)), vec3(0.3, 0.59, 0.11));
}

// Draw buffers are not multisampled, so steps are blurred along the edge that they lie on.
vec3 smoothed(vec3 centre) {
  vec4 corners = vec4(lumaAt(-0.5, -0.5), lumaAt(0.5, -0.5), lumaAt(-0.5, 0.5), lumaAt(0.5, 0.5));
  vec2 slope = vec2(corners.y + corners.w - corners.x - corners.z, corners.z + corners.w - corners.x - corners.y);
  float steepness = length(slope);
  if (steepness < 0.04) return centre;
  vec2 along = vec2(-slope.y, slope.x) / steepness;
  vec3 blurred = (pictureAt(along * 0.6) + pictureAt(along * -0.6)) * 0.35 + (pictureAt(along * 1.5) + pictureAt(along * -1.5)) * 0.15;
  return mix(centre, blurred, smoothstep(0.04, 0.16, steepness));
}

void main() {
  vec3 colour = pictureAt(vec2(0.0));
  outColour = vec4(uSmoothsEdges ? smoothed(colour) : colour, 1.0);
  float depth = texture(uPatchDepth, vPlace).r;
  vec4 clip = uViewProjection * vec4(uForward * patchDistance(depth), 1.0);
  gl_FragDepth = depth == 1.0 ? 1.0 : clip.z / clip.w * 0.5 + 0.5;
}
