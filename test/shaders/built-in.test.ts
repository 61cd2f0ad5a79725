import { expect, test } from 'vitest';
import { BUILT_IN_PATCHES, builtInPack } from '../../src/shaders/built-in/patches';
import { ShaderWorker } from '../../src/shaders/shader-worker';

test.each(BUILT_IN_PATCHES)('$name keeps to the contract, with or without our own define', (builtIn) => {
  const pack = builtInPack(builtIn);
  const inVoxy = new Map(pack.texts).set('voxy_opaque.glsl', `#undef LODESCOPE\n${pack.texts.get('voxy_opaque.glsl')}`);
  const [here, there] = [pack.texts, inVoxy].map((texts) =>
    new ShaderWorker().compile('', { ...pack, texts }, 'minecraft:the_end'),
  );
  expect([...here.diagnostics, ...there.diagnostics]).toEqual([]);
  expect(here.patch.translucent).not.toBeNull();
  expect(there.patch.opaque.code).not.toContain('patch_level');
});

test('a compilation is kept until a file changes', () => {
  const worker = new ShaderWorker();
  const pack = builtInPack(BUILT_IN_PATCHES[0]);
  const compile = () => worker.compile('key', pack, 'minecraft:overworld');
  const first = compile();
  expect(compile()).toBe(first);
  pack.texts.set('common.glsl', `oops\n${pack.texts.get('common.glsl')}`);
  expect(compile().diagnostics[0]).toMatchObject({ file: 'common.glsl', line: 1 });
});
