// VARYING is `out` in the vertex stage and `in` in the fragment stage.
VARYING vec3 vPosition;
// Where in the quad, from 0 to 1 each way, and then in its texture.
VARYING vec4 vPlace;
// By corner.
flat VARYING vec4 vSky;
flat VARYING vec4 vBlock;
flat VARYING vec4 vOcclusion;
// The tint, and the quad's size in voxels as width + 64 * height.
flat VARYING vec4 vTint;
// The material's two words; then face, 3 shaded, 4 submerged, 5 shaped, and from bit 8 the level.
flat VARYING uvec3 vFacts;

const uint ALPHA_MODE = 3u << 16;
const uint CUTOUT = 1u << 16;
const uint TINT_MASK = 3u << 16;
const uint SWAP_UV = 1u << 18;
const uint FLIP_U = 1u << 19;
const uint FLIP_V = 1u << 20;
const uint SCATTERED = 1u << 21;
const uint IS_WATER = 1u << 22;

vec3 normalOf(uint face) {
  return vec3(equal(uvec3(face >> 1), uvec3(2, 0, 1))) * (float(face & 1u) * 2.0 - 1.0);
}
