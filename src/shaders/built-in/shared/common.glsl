// Tilts the sun's path to the south.
const float sunPathRotation = -18.0;

// From block.properties.
const uint ID_WATER = 1u;
const uint ID_GLOWING = 2u;
const uint ID_PLANT = 3u;

layout(location = 0) out vec4 fragmentColour;

// Faces are numbered down, up, north, south, west, east.
vec3 normalOf(uint face) {
  return vec3(equal(uvec3(face >> 1), uvec3(2, 0, 1))) * ((face & 1u) == 1u ? 1.0 : -1.0);
}

// How bright the game draws each face.
float shadeOf(uint face) {
  return face == 1u ? 1.0 : face == 0u ? 0.5 : face < 4u ? 0.8 : 0.6;
}

// Block light and sky light, from 0 to 15.
vec2 levelsOf(vec2 lightMap) {
  return round(lightMap * 16.0 - 0.5);
}

// From the camera to this fragment, along the world's axes.
vec3 fromCamera() {
  vec3 onScreen = vec3(gl_FragCoord.xy / vec2(viewWidth, viewHeight), gl_FragCoord.z);
  vec4 inView = vxProjInv * vec4(onScreen * 2.0 - 1.0, 1.0);
  return mat3(vxModelViewInv) * (inView.xyz / inView.w);
}

vec3 towardsSun() {
  return normalize(mat3(vxModelViewInv) * sunPosition);
}

float brightnessOf(vec3 colour) {
  return dot(colour, vec3(0.3, 0.59, 0.11));
}

// Mixes the sky and a glint of the sun or moon into water.
vec4 asWater(vec3 colour, vec3 normal, vec3 towardsLight, vec3 glint) {
  if (normal.y < 0.5) return vec4(colour, 0.7);
  vec3 offset = fromCamera();
  vec2 place = offset.xz + cameraPosition.xz;
  vec2 phase = vec2(dot(place, vec2(0.83, 0.36)), dot(place, vec2(-0.45, 1.02))) + frameTimeCounter * 1.3;
  vec2 ripple = sin(phase + 1.9 * sin(place.yx * vec2(0.29, 0.37))) * 0.04 / (1.0 + length(offset) * 0.012);
  vec3 mirrored = reflect(normalize(offset), normalize(vec3(ripple.x, 1.0, ripple.y)));
  float height = abs(mirrored.y);
  float fresnel = pow(1.0 - min(height, 1.0), 4.0);
  vec3 sky = mix(fogColor, skyColor, sqrt(height));
  float shine = pow(max(dot(mirrored, towardsLight), 0.0), 140.0);
  return vec4(mix(colour, sky, 0.08 + 0.7 * fresnel) + glint * shine, min(mix(0.66, 0.96, fresnel) + shine, 1.0));
}
