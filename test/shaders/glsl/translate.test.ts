import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withAuthorsNames } from '../../../src/shaders/glsl/names';
import { compile, emit, faultsOf, manifest } from '../support';

const build = (body, before?, json?) =>
  compile({ 'voxy.json': manifest(json), 'voxy_opaque.glsl': emit(body, before) });
function es(body, before?, json?) {
  const result = build(body, before, json);
  expect(faultsOf(result).filter((fault) => fault.startsWith('error'))).toEqual([]);
  return withAuthorsNames(result.patch.opaque.code).replace(/\s+/g, ' ');
}

test.each([
  ['float a = 1;', 'float a = float(1);'],
  ['bool a = p.face == 1;', 'p.face == uint(1)'],
  ['uint a = p.face >> 1 & 3;', 'p.face >> 1 & uint(3)'],
  ['vec2 a = ivec2(1) * 0.5;', 'vec2(ivec2(1)) * 0.5'],
  ['float a = max(1, 0.5) + max(1, 2);', 'max(float(1), 0.5) + float(max(1, 2))'],
  ['colour *= 2;', 'colour *= float(2);'],
  ['float a = true ? 1 : 0.5;', 'true ? float(1) : 0.5'],
  ['float a[] = {1, 2.0};', 'float[2] a = float[2](float(1), 2.0);'],
  ['double a = 1.0LF + 2f;', 'float a = 1.0 + 2.0;'],
  ['float a = 1.0; vec3 b = a.xxx;', 'vec3 b = vec3(a);'],
  ['const float a = p.uv.x;', '{ float a = p.uv.x;'],
  ['const int n = 2 * 3; float a[n]; int b = a.length();', 'const int n = 2 * 3; float[6] a; int b = int(6);'],
  ['switch (p.face) { case 1: }', 'case uint(1): break; }'],
  [
    'for (int i = 0, j = 1; i < j; i++) colour.x += i;',
    '{ int i = 0; for (int j = 1; i < j; i++) { PATCH_LOOP { colour.x += float(i); } } }',
  ],
  ['vec2 a = mat3x2(1) * vec3(1) + 1;', '+ float(1)'],
])('%s becomes %s', (source, expected) => expect(es(source)).toContain(expected));

test("the author's overloads are chosen by least conversion, beside the built-in ones", () => {
  const code = es(
    'colour.x = f(1) + f(1u) + min(1, 2, 3);',
    'float f(float a) { return 1; } float f(int a) { return 2; } float min(float a, float b, float c) { return min(a, b); }',
  );
  expect(code).toContain('f(1) + f(float(1u)) + min(float(1), float(2), float(3))');
  expect(code).toContain('return float(1);');
});

test('global initialisers that are not constant run in order before the patch', () => {
  const code = es('colour.x = b + c;', 'float a = far; const float b = a * 2; const float c = sqrt(2.0);', {
    uniforms: ['far'],
  });
  expect(code).toContain('float a; float b; const float c = sqrt(2.0);');
  expect(code).toContain('void patch_initialise() { a = far; b = a * float(2); }');
});

test('what the entry point does not reach is left out, and its faults are only warnings', () => {
  const result = build('colour = vec4(near);', 'float unused() { return far + missing; }', {
    uniforms: ['near', 'far'],
  });
  expect(result.patch.opaque.inputs).toEqual([{ name: 'near', type: 'float' }]);
  expect(result.patch.opaque.code).not.toContain('unused');
  expect(faultsOf(result)).toEqual(["warning voxy_opaque.glsl:2 'missing' is not declared."]);
});

test('a uniform that the patch declares itself is not fed', () => {
  const result = build('colour = vec4(far);', 'uniform float far;');
  expect(result.patch.opaque.inputs).toEqual([]);
  expect(faultsOf(result)[0]).toContain('warning voxy_opaque.glsl:2 Voxy feeds no uniform');
});

test('a storage buffer becomes variables, with daylight where it would hold light', () => {
  const ssbos = { 0: '{ vec3 sunColor; mat4 grade; float heights[]; } world' };
  const code = es('colour = world.grade * vec4(world.sunColor, world.heights[99]);', '', { ssbos });
  expect(code).toContain('world.heights[0]');
  expect(code).toContain('world.sunColor = lodescope_daylight * 1.0;world.grade = mat4(1.0);');
});

test('a sampler is known to be read as a colour or as a single value', () => {
  const body = 'colour.rgb = texture(gaux4, p.uv).rgb * texture(colortex9, p.uv).r;';
  expect(build(body, '', { samplers: ['gaux4', 'colortex9'] }).patch.opaque.readAsColour).toEqual(['gaux4']);
});

test('each line of output knows where its author wrote it', () => {
  const { code, origins } = compile({
    'voxy.json': manifest(),
    'voxy_opaque.glsl': emit('colour = vec4(\n  f(),\n  1234.5, 0, 0);', '#include "lib/f.glsl"'),
    'lib/f.glsl': '\n\nfloat f() {\n return 777.0; }',
  }).patch.opaque;
  const originOf = (text) => origins[code.split('\n').findIndex((line) => line.includes(text))];
  expect(originOf('777.0')).toEqual({ file: 'lib/f.glsl', line: 4 });
  expect(originOf('1234.5')).toEqual({ file: 'voxy_opaque.glsl', line: 6 });
});

test.each(
  [
    ['float a = 1.0\n\ncolour.x = a;', "4 Expected ';' before 'colour'."],
    ['colour.x = 1.0\ncolour.y = 2.0;', "4 Expected ';' before 'colour'."],
    ['\ncolour = vec4(sunAngle);', `5 'sunAngle' is not declared. Add it to "uniforms" in voxy.json.`],
    ['colour = mix(1.0);', "4 No form of 'mix' takes (float)."],
    ['colour.x = p.tiles;', "4 A VoxyFragmentParameters has no 'tiles'."],
    ['vec5 a;', "4 Expected a type, not 'vec5'."],
    ['if (true) {', "5 Expected '}' before the end."],
    [`colour.x = ${'('.repeat(9999)}`, '4 This is nested more than 200 deep.'],
  ].map(([source, message]) => ({ source, message })),
)('error $message', ({ source, message }) => {
  const result = build(source);
  expect(result.patch).toBeNull();
  expect(faultsOf(result)).toEqual([`error voxy_opaque.glsl:${message}`]);
});

test('any text, as met halfway through typing, gives a patch or a located error', () => {
  const source = emit(
    'for (int i = 0; i < 2; i++) colour = s.a[i] > 1 ? vec4(f(i)) : colour.wzyx;',
    '#define N 2\n#if N > 1\nstruct S { float a[N]; } s = {{1, 2}};\n#endif\nfloat f(in float x) { switch (int(x)) { default: return x; } }',
  );
  const edit = fc.tuple(
    fc.nat(source.length),
    fc.nat(12),
    fc.string({ unit: fc.constantFrom(...'(){}[];,.#="/*\\\n a1é'), maxLength: 3 }),
  );
  fc.assert(
    fc.property(edit, ([at, cut, typed]) => {
      const text = source.slice(0, at) + typed + source.slice(at + cut);
      const { patch, diagnostics } = compile({ 'voxy.json': manifest(), 'voxy_opaque.glsl': text });
      expect(patch !== null || diagnostics[0].line >= 1).toBe(true);
    }),
    { seed: 5, numRuns: 400 },
  );
});
