// VARYING is `out` in the vertex stage and `in` in the fragment stage.
VARYING vec3 vPosition;
// Where in the quad, from 0 to 1 each way, and then in its texture.
VARYING vec4 vInQuad;
// By corner.
flat VARYING vec4 vSky;
flat VARYING vec4 vBlock;
flat VARYING vec4 vOcclusion;
// The tint, and the quad's size in voxels as width + 64 * height.
flat VARYING vec4 vTint;
// The material's two words; then the face in three bits, and the facts below.
flat VARYING uvec3 vFacts;

const uint FACT_SHADED = 8u;
const uint FACT_SUBMERGED = 16u;
const uint FACT_SHAPED = 32u;
const uint FACT_LEVEL_SHIFT = 8u;

vec3 normalOf(uint face) {
  return vec3(equal(uvec3(face >> 1), uvec3(2, 0, 1))) * (float(face & 1u) * 2.0 - 1.0);
}
