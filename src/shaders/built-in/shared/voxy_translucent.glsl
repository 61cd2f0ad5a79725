// Water, glass and ice are lit like the rest. Their alpha blends them over it.
#include "voxy_opaque.glsl"
