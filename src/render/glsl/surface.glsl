// What is at a pixel, of terrain or of an entity.
struct Surface {
  // Untinted, unlit sRGB. Alpha is 1 unless the surface is translucent.
  vec4 texel;
  vec3 tint;
  // Relative to the camera.
  vec3 position;
  vec3 normal;
  // Levels from 0 to 15, smooth across the face.
  float skyLight;
  float blockLight;
  float emission;
  // From 0 in the open to 3 in a corner.
  float occlusion;
  // False for plants, which are equally bright from all sides.
  bool isShaded;
  // Its texture has holes, as that of leaves has.
  bool isThin;
  bool isWater;
  // Under open water.
  bool isSubmerged;
  bool isEntity;
  // Nothing is drawn here after all.
  bool isHole;
  // The rest is set for terrain only. Where in the texture this is, and in which voxel of a merged quad.
  vec2 uv;
  vec2 tile;
  uint face;
  uint textureId;
  uint customId;
  int level;
};
