uniform float uSeconds;

// In sixteenths of a block.
in vec3 position;
in vec3 normal;
in vec2 uv;
// The pivot, and the kind of joint as in models/parts.ts.
in vec4 aJoint;
// 0xRRGGBB, or TINTED (-1) or TEXTURED (-2).
in float aColour;

// Position from the camera, and scale.
in vec4 iPlace;
// Body yaw, head yaw and pitch in radians, and posture as in styles.ts.
in vec4 iTurn;
// Blocks walked, blocks a second, progress of a swing, and 1 when seated.
in vec4 iMotion;
// Paint, and a phase of its own.
in vec4 iLook;

out vec3 vPosition;
out vec3 vGrain;
out vec3 vColour;
out vec3 vNormal;
// Texture coordinates and layer, which is negative for none.
out vec3 vTexture;

const float PI = 3.14159265;
const float HIP = 11.0;

// Turns +Z towards -X, as the game's yaw does.
mat3 yaw(float a) { return mat3(cos(a), 0.0, sin(a), 0.0, 1.0, 0.0, -sin(a), 0.0, cos(a)); }
// Turns +Z downwards.
mat3 pitch(float a) { return mat3(1.0, 0.0, 0.0, 0.0, cos(a), sin(a), 0.0, -sin(a), cos(a)); }
mat3 roll(float a) { return mat3(cos(a), sin(a), 0.0, -sin(a), cos(a), 0.0, 0.0, 0.0, 1.0); }

mat3 bend(int joint) {
  float side = (joint & 1) == 0 ? 1.0 : -1.0;
  float stride = side * sin(iMotion.x * 2.9 / sqrt(iPlace.w)) * min(1.0, sqrt(iMotion.y / 4.5)) * 0.95;
  if (joint == 1) return yaw(iTurn.y - iTurn.x) * pitch(iTurn.w > 1.5 ? 0.0 : iTurn.z);
  if (joint == 2 || joint == 3) return iMotion.w > 0.5 ? yaw(0.25 * side) * pitch(-1.35) : pitch(stride);
  if (joint == 4 || joint == 5) {
    float strike = joint == 4 ? sin(sqrt(iMotion.z) * PI) : 0.0;
    return pitch(-0.8 * stride - 1.6 * strike - 0.6 * iMotion.w) * roll(-0.05 * side);
  }
  if (joint == 6 || joint == 7) return roll(side * 0.7 * sin(uSeconds * 5.0 * PI + iLook.y));
  // A projectile's angles count the other way from a mob's.
  if (joint == 8) return yaw(-2.0 * iTurn.x) * pitch(-iTurn.z);
  if (joint == 9) return yaw(uSeconds * 0.4 * PI + iLook.y);
  return mat3(1.0);
}

vec3 rgb(float colour) {
  uint bits = uint(colour);
  return vec3(bits >> 16, (bits >> 8) & 255u, bits & 255u) / 255.0;
}

void main() {
  int joint = int(aJoint.w);
  mat3 turn = bend(joint);
  vec3 point = turn * (position - aJoint.xyz) + aJoint.xyz;
  int posture = int(iTurn.w);
  mat3 lean = mat3(1.0);
  if (posture == 1 && joint != 2 && joint != 3) {
    lean = pitch(0.5);
    point = lean * (point - vec3(0.0, HIP, 0.0)) + vec3(0.0, HIP - 2.0, -2.0);
  } else if (posture > 1) {
    lean = pitch(posture == 2 ? -0.5 * PI : 0.5 * PI + iTurn.z);
    point = lean * (point - vec3(0.0, 15.0, 0.0)) + vec3(0.0, 3.0, 0.0);
  }
  vPosition = iPlace.xyz + yaw(iTurn.x) * point * (iPlace.w / 16.0);
  gl_Position = onScreen(uViewProjection * vec4(vPosition, 1.0));
  vNormal = yaw(iTurn.x) * lean * turn * normal;

  bool isTextured = aColour < -1.5;
  uint layers = uint(iLook.x);
  vTexture = vec3(uv.x, 1.0 - uv.y, isTextured ? float(normal.y != 0.0 ? layers >> 8 : layers & 255u) : -1.0);
  vColour = isTextured ? vec3(1.0) : rgb(aColour < 0.0 ? iLook.x : aColour);
  vGrain = (position - 0.05 * normal + 0.013) / 1.5;
}
