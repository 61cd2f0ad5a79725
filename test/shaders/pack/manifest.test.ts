import { expect, test } from 'vitest';
import { compile, emit, faultsOf, manifest } from '../support';

const withJson = (json, others = {}) => compile({ 'voxy.json': json, 'voxy_opaque.glsl': emit(''), ...others });

test('voxy.json is preprocessed and read as leniently as Voxy reads it', () => {
  const { patch, diagnostics } = withJson(
    `#version 460
    { "unused": "
        #include "/settings.glsl"
      ",
      version = 1; 'uniforms' => ["far",], # why not
      "opaqueDrawBuffers": [0, BUFFER], // a "quoted" word
      /* none */ "translucentDrawBuffers": [3, 4, 5],
      "blending": { 2: ["one", "GL_ZERO", "ONE", "ONE"], -1: "off", "1": "SRC_ALPHA one DST_ALPHA ZERO" },
      "renderScale": [0.5],
      "taaOffset": "{
        #ifdef TAA
          return vec2(far);
        #endif
      }"
    }`,
    { 'settings.glsl': '#define BUFFER 18\n#define TAA\nconst float a = 1.0; // "x' },
  );
  expect(diagnostics).toEqual([]);
  expect(patch.opaque.drawBuffers).toEqual([0, 18]);
  expect(patch.blending).toEqual([null, ['SRC_ALPHA', 'ONE', 'DST_ALPHA', 'ZERO'], ['ONE', 'ZERO', 'ONE', 'ONE']]);
  expect(patch.renderScale).toEqual([0.5, 0.5]);
  expect(patch.taa.inputs).toEqual([{ name: 'far', type: 'float' }]);
  expect(patch.translucent).toBeNull();
});

test('blending has its default, and can be off as a whole', () => {
  expect(withJson(manifest()).patch.blending).toEqual([
    ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'ONE', 'ONE_MINUS_SRC_ALPHA'],
  ]);
  expect(withJson(manifest({ blending: 'off' })).patch.blending).toEqual([null]);
});

test('only shadowtex is a shadow sampler unless the type is given', () => {
  const { patch } = withJson(manifest({ samplers: ['shadowtex', 'shadowtex0'] }), {
    'voxy_opaque.glsl': emit('colour = texture(shadowtex0, p.uv) * texture(shadowtex, vec3(0));'),
  });
  expect(patch.opaque.inputs.map((input) => input.type)).toEqual(['sampler2DShadow', 'sampler2D']);
});

test('an error in a patch inside the JSON names the included file, and a sibling file replaces the key', () => {
  const json = manifest({ opaquePatchData: 'PATCH' }).replace('PATCH', '\n#include "lib.glsl"\n');
  const texts = { 'voxy.json': json, 'lib.glsl': emit('oops;') };
  expect(faultsOf(compile(texts))).toEqual(["error lib.glsl:4 'oops' is not declared."]);
  expect(faultsOf(compile({ ...texts, 'voxy_opaque.glsl': emit('') }))).toEqual([]);
});

test('macros do not carry from one file to another', () => {
  const result = withJson(`#define A 1.0\n${manifest()}`, { 'voxy_opaque.glsl': emit('colour.x = A;') });
  expect(faultsOf(result)).toEqual(["error voxy_opaque.glsl:4 'A' is not declared."]);
});

test('an unknown uniform is a warning', () => {
  const result = withJson(manifest({ uniforms: ['nonsense'] }));
  expect(result.patch).not.toBeNull();
  expect(faultsOf(result)).toEqual(['warning voxy.json:4 The uniform nonsense is not known, and stays undeclared.']);
});

test('a faulty translucent patch leaves the opaque one usable', () => {
  const result = withJson(manifest(), { 'voxy_translucent.glsl': emit('oops') });
  expect(result.patch.translucent).toBeNull();
  expect(faultsOf(result)[0]).toContain('error voxy_translucent.glsl:4');
});

test.each(
  [
    [manifest({ version: 2 }), '2 "version" must be 1, not 2.'],
    [manifest({ uniforms: undefined }), '1 The key "uniforms" is missing.'],
    [manifest({ opaqueDrawBuffers: 0 }), '4 "opaqueDrawBuffers" must be a list in square brackets.'],
    [manifest({ opaqueDrawBuffers: [null, 1] }), '5 Expected a string or a number in "opaqueDrawBuffers".'],
    [manifest({ blending: { 1: 'off' } }), '11 "blending" names position 1, but "translucentDrawBuffers" has 1.'],
    [manifest({ blending: { 0: 'ONE TWO ONE ONE' } }), '11 TWO is not a blend factor.'],
    [
      manifest({ blending: { 0: 'ONE SRC1_COLOR ONE ONE' } }),
      '11 SRC1_COLOR needs dual-source blending, which WebGL2 lacks.',
    ],
    ['{\n"version": 1\n"uniforms": []}', '2 Expected a comma or } before "uniforms": []}.'],
    ['{\n"version": "1}', '2 This string has no closing quote.'],
    ['['.repeat(999), '1 This is nested more than 200 deep.'],
  ].map(([json, message]) => ({ json, message })),
)('refuses: $message', ({ json, message }) => {
  expect(faultsOf(withJson(json))).toEqual([`error voxy.json:${message}`]);
});
