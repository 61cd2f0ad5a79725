/**
 * The built-in functions of desktop GLSL, one family a line: `names: result (parameters)`.
 * F, I, U and B stand for the float, int, uint and bool types of one size, M for any matrix, and a leading g for
 * the float, int and uint kinds of a sampler. After `=` comes the body of a function that GLSL ES 3.00 lacks, with
 * parameters a, b, c and d; after `>` the name that GLSL ES has for it.
 */
export const BUILT_INS = `
radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log exp2 log2: F (F)
sqrt inversesqrt abs sign floor trunc round roundEven ceil fract normalize dFdx dFdy fwidth: F (F)
dFdxFine dFdxCoarse: F (F) > dFdx
dFdyFine dFdyCoarse: F (F) > dFdy
fwidthFine fwidthCoarse: F (F) > fwidth
abs sign: I (I)
atan pow mod min max step reflect: F (F F)
mod min max: F (F float)
min max: I (I I)
min max: I (I int)
min max: U (U U)
min max: U (U uint)
modf: F (F &F)
clamp mix smoothstep faceforward: F (F F F)
clamp: F (F float float)
clamp: I (I I I)
clamp: I (I int int)
clamp: U (U U U)
clamp: U (U uint uint)
mix refract: F (F F float)
mix: F (F F B)
mix: I (I I B) = return a + (b - a) * I(c);
mix: U (U U B) = return a + (b - a) * U(c);
mix: B (B B B) = return B(mix(F(a), F(b), c));
step: F (float F)
smoothstep: F (float float F)
isnan isinf: B (F)
floatBitsToInt: I (F)
floatBitsToUint: U (F)
intBitsToFloat: F (I)
uintBitsToFloat: F (U)
fma: F (F F F) = return a * b + c;
ldexp: F (F I) = return a * exp2(F(b));
frexp: F (F &I) = b = (((floatBitsToInt(a) >> 23) & 255) - 126) * I(abs(sign(a))); return a * exp2(F(-b));
length: float (F)
distance dot: float (F F)
cross: vec3 (vec3 vec3)
matrixCompMult: M (M M)
inverse: M (M)
determinant: float (M)
lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual: B (F F)
lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual: B (I I)
lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual: B (U U)
equal notEqual: B (B B)
any all: bool (B)
not: B (B)
packSnorm2x16 packUnorm2x16 packHalf2x16: uint (vec2)
unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16: vec2 (uint)
packUnorm4x8: uint (vec4) = uvec4 v = uvec4(round(clamp(a, 0.0, 1.0) * 255.0)) << uvec4(0, 8, 16, 24); return v.x | v.y | v.z | v.w;
packSnorm4x8: uint (vec4) = ivec4 v = (ivec4(round(clamp(a, -1.0, 1.0) * 127.0)) & 255) << ivec4(0, 8, 16, 24); return uint(v.x | v.y | v.z | v.w);
unpackUnorm4x8: vec4 (uint) = return vec4((uvec4(a) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
unpackSnorm4x8: vec4 (uint) = return max(vec4((ivec4(a) << ivec4(24, 16, 8, 0)) >> 24) / 127.0, -1.0);
bitfieldExtract: I (I int int) = return c == 0 ? I(0) : (a << (32 - b - c)) >> (32 - c);
bitfieldExtract: U (U int int) = return c == 0 ? U(0) : (a << (32 - b - c)) >> (32 - c);
bitfieldInsert: I (I I int int) = int m = d == 32 ? -1 : ((1 << d) - 1) << c; return (a & ~m) | ((b << c) & m);
bitfieldInsert: U (U U int int) = uint m = d == 32 ? ~0u : ((1u << d) - 1u) << c; return (a & ~m) | ((b << c) & m);
bitfieldReverse: I (I) = I r = I(0); for (int i = 0; i < 32; i++) r |= ((a >> i) & 1) << (31 - i); return r;
bitfieldReverse: U (U) = U r = U(0); for (int i = 0; i < 32; i++) r |= ((a >> i) & 1u) << (31 - i); return r;
bitCount: I (I) = I n = I(0); for (int i = 0; i < 32; i++) n += (a >> i) & 1; return n;
bitCount: I (U) = I n = I(0); for (int i = 0; i < 32; i++) n += I(a >> i) & 1; return n;
findLSB: I (I) = I n = I(-1); for (int i = 31; i >= 0; i--) n += (i - n) * ((a >> i) & 1); return n;
findLSB: I (U) = I n = I(-1); for (int i = 31; i >= 0; i--) n += (i - n) * (I(a >> i) & 1); return n;
findMSB: I (I) = I n = I(-1); for (int i = 0; i < 31; i++) n += (i - n) * (((a ^ (a >> 31)) >> i) & 1); return n;
findMSB: I (U) = I n = I(-1); for (int i = 0; i < 32; i++) n += (i - n) * (I(a >> i) & 1); return n;
textureSize: ivec2 (gsampler2D|gsamplerCube|sampler2DShadow|samplerCubeShadow int)
textureSize: ivec3 (gsampler3D|gsampler2DArray|sampler2DArrayShadow int)
textureQueryLevels: int (gsampler2D|gsampler3D) = return 1;
textureQueryLod: vec2 (gsampler2D vec2) = vec2 t = b * vec2(textureSize(a, 0)); return vec2(0.0, log2(max(length(dFdx(t)), length(dFdy(t)))));
texture texture2D: gvec4 (gsampler2D vec2 float?) > texture
texture texture3D: gvec4 (gsampler3D|gsamplerCube|gsampler2DArray vec3 float?) > texture
texture: float (sampler2DShadow vec3 float?)
texture: float (samplerCubeShadow|sampler2DArrayShadow vec4)
texture: gvec4 (gsampler2D float) = return texture(a, vec2(b, 0.5));
textureLod texture2DLod: gvec4 (gsampler2D vec2 float) > textureLod
textureLod texture3DLod: gvec4 (gsampler3D|gsamplerCube|gsampler2DArray vec3 float) > textureLod
textureLod: float (sampler2DShadow vec3 float)
textureLod: gvec4 (gsampler2D float float) = return textureLod(a, vec2(b, 0.5), c);
shadow2D: vec4 (sampler2DShadow vec3) = return vec4(texture(a, b));
shadow2DLod: vec4 (sampler2DShadow vec3 float) = return vec4(textureLod(a, b, c));
textureProj: gvec4 (gsampler2D|gsampler3D vec3|vec4 float?)
textureProj: float (sampler2DShadow vec4 float?)
textureOffset: gvec4 (gsampler2D vec2 ivec2 float?)
textureOffset: gvec4 (gsampler3D vec3 ivec3 float?)
textureOffset: float (sampler2DShadow vec3 ivec2 float?)
textureLodOffset: gvec4 (gsampler2D vec2 float ivec2)
textureLodOffset: gvec4 (gsampler3D vec3 float ivec3)
textureLodOffset: float (sampler2DShadow vec3 float ivec2)
textureGrad texture2DGrad texture2DGradARB: gvec4 (gsampler2D vec2 vec2 vec2) > textureGrad
textureGrad: gvec4 (gsampler3D|gsamplerCube vec3 vec3 vec3)
texelFetch texelFetch2D: gvec4 (gsampler2D ivec2 int) > texelFetch
texelFetch: gvec4 (gsampler3D|gsampler2DArray ivec3 int)
texelFetch: gvec4 (gsampler2D int int) = return texelFetch(a, ivec2(b, 0), c);
texelFetchOffset: gvec4 (gsampler2D ivec2 int ivec2)
texelFetchOffset: gvec4 (gsampler3D ivec3 int ivec3)
textureGather: gvec4 (gsampler2D vec2) = ${gather('gvec4', 'vec2(0.0)', (at) => `textureLod(a, ${at}, 0.0).x`)}
textureGather: gvec4 (gsampler2D vec2 int) = ${gather('gvec4', 'vec2(0.0)', (at) => `textureLod(a, ${at}, 0.0)[c]`)}
textureGather: vec4 (sampler2DShadow vec2 float) = ${gather('vec4', 'vec2(0.0)', (at) => `textureLod(a, vec3(${at}, c), 0.0)`)}
textureGatherOffset: gvec4 (gsampler2D vec2 ivec2) = ${gather('gvec4', 'vec2(c)', (at) => `textureLod(a, ${at}, 0.0).x`)}
textureGatherOffset: gvec4 (gsampler2D vec2 ivec2 int) = ${gather('gvec4', 'vec2(c)', (at) => `textureLod(a, ${at}, 0.0)[d]`)}
`;

/** Reads the four texels' centres, so that the texture's own wrapping applies. */
function gather(result: string, offset: string, read: (at: string) => string): string {
  const texels = ['0.5, 1.5', '1.5, 1.5', '1.5, 0.5', '0.5, 0.5'].map((corner) => read(`(t + vec2(${corner})) / s`));
  return `vec2 s = vec2(textureSize(a, 0)); vec2 t = floor(b * s - 0.5) + ${offset}; return ${result}(${texels.join(', ')});`;
}
