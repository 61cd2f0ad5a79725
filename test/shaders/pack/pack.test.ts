import { describe, expect, test } from 'vitest';
import { openTree, openZip } from '../../../src/files/open-tree';
import { customIdOf } from '../../../src/shaders/block-ids';
import { exportPack } from '../../../src/shaders/pack/export-pack';
import { readPack } from '../../../src/shaders/pack/read-pack';
import { shadersFolder } from '../../../src/shaders/pack/recognise';
import { compile, emit, faultsOf, manifest, packOf } from '../support';

const patchIn = (folder) => ({ [`${folder}voxy.json`]: manifest(), [`${folder}voxy_opaque.glsl`]: emit('') });
const treeOf = (files) =>
  openTree({
    kind: 'files',
    files: Object.entries(files).map(([path, content]) => ({ path, file: new File([content], path) })),
  });

describe('the folder of a dimension', () => {
  const usual = { ...patchIn(''), ...patchIn('world0/'), ...patchIn('world-1/'), 'world1/final.fsh': '' };
  const mapped = { ...usual, ...patchIn('sky/'), 'dimension.properties': 'dimension.sky = aether:aether the_end' };
  test.each([
    [usual, 'minecraft:overworld', 'world0/voxy.json'],
    [usual, 'minecraft:the_nether', 'world-1/voxy.json'],
    [usual, 'aether:aether', 'world0/voxy.json'],
    [usual, 'minecraft:the_end', undefined],
    [patchIn(''), 'minecraft:the_nether', 'voxy.json'],
    [mapped, 'minecraft:the_end', 'sky/voxy.json'],
    [mapped, 'minecraft:overworld', 'voxy.json'],
  ])('case %#', (texts, dimension, file) => expect(compile(texts, dimension).files[0]).toBe(file));

  test('a blank voxy.json is no patch and no error', () => {
    expect(compile({ ...patchIn(''), 'voxy.json': ' \n' })).toMatchObject({ patch: null, diagnostics: [] });
  });
});

test.each([
  [['voxy.json', 'voxy_opaque.glsl'], ''],
  [['mine/voxy.json'], 'mine/'],
  [['mine/world0/voxy.json', 'mine/lib/a.glsl'], 'mine/'],
  [['Pack-main/shaders/program/voxy.json', 'Pack-main/README.md'], 'Pack-main/shaders/'],
  [['shaders/final.fsh'], 'shaders/'],
  [['pack.mcmeta', 'assets/minecraft/shaders/core/a.fsh'], null],
  [['saves/a/level.dat', 'shaderpacks/b/shaders/voxy.json'], null],
])('the shaders folder of %j is %j', (paths, folder) => expect(shadersFolder(paths)).toBe(folder));

test('block.properties gives each state the first id that matches', () => {
  const { blockIds } = compile({
    ...patchIn(''),
    'settings.glsl': '#define WAVING\n//#define GLOW\n#define STYLE 2 // [1 2]',
    'block.properties': [
      '# if this were a directive it would break /*',
      'block.7 = furnace:lit=true minecraft:wheat:age=6,7 \\',
      '#if MC_VERSION >= 11300 && defined WAVING && !defined GLOW && STYLE == 2',
      '  create:belt \\',
      '#else',
      '  stone \\',
      '#endif',
      '',
      'block.3=furnace wheat %minecraft:logs',
      'block.9=oak_log',
    ].join('\r\n'),
  }).patch;
  const states = [
    'furnace[lit=true]',
    'furnace[lit=false]',
    'wheat[age=7]',
    'wheat[age=1]',
    'create:belt',
    'stone',
    'oak_log[axis=y]',
  ];
  expect(states.map((state) => customIdOf(blockIds, state))).toEqual([7, 3, 7, 3, 7, 0, 3]);
});

test('a faulty properties file is a warning, and the patch still draws', () => {
  const result = compile({ ...patchIn(''), 'block.properties': 'block.1=stone\n#endif' });
  expect(result.patch.blockIds.size).toBe(0);
  expect(faultsOf(result)).toEqual(['warning block.properties:2 This #endif has no #if. The file is ignored.']);
});

test("a sampler gets the pack's own texture, under either of its names", () => {
  const [image, raw] = [new Blob(['png']), new Blob([new Uint8Array(16)])];
  const { textures } = compile(
    {
      'voxy.json': manifest({ samplers: { noisetex: null, colortex7: null, volume: 'sampler3D' } }),
      'voxy_opaque.glsl': emit(
        'colour = texture(noisetex, p.uv) + texture(colortex7, p.uv) + texture(volume, vec3(0));',
      ),
      'shaders.properties':
        'texture.noise=/n.png\ntexture.gbuffers.gaux4=n.png\ncustomTexture.volume=v.dat TEXTURE_3D RG8 2 2 2 RG UNSIGNED_BYTE',
      'n.png.mcmeta': '{"texture": {"blur": true}}',
    },
    'minecraft:overworld',
    { 'n.png': image, 'v.dat': raw },
  ).patch;
  expect(textures.get('noisetex')).toEqual({ file: image, smooth: true, clamp: false, raw: null });
  expect(textures.get('colortex7').file).toBe(image);
  expect(textures.get('volume').raw).toEqual({ size: [2, 2, 2], channels: 2, type: 'UNSIGNED_BYTE' });
});

test('sources saved with a byte-order mark, as UTF-16 or with CRLF read as clean ones do', async () => {
  const text = '// é\nfloat a;\n';
  const files = {
    'voxy.json': `\ufeff${text}`,
    'a.glsl': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'b.set': text.replaceAll('\n', '\r\n'),
  };
  expect([...(await readPack(await treeOf(files), 'test')).texts.values()]).toEqual([text, text, text]);
});

test('an oversized source is refused by name', async () => {
  const tree = await treeOf({ 'voxy.json': '', 'big.glsl': new Uint8Array(5 * 2 ** 20) });
  await expect(readPack(tree, 'test')).rejects.toThrow(
    'big.glsl is too large: 5 MB, and a shader source may have 4 MB.',
  );
});

test('an export holds every file under shaders/, as it was', async () => {
  const pack = packOf(
    { ...patchIn('world0/'), 'lib/é.glsl': '// é' },
    { 'noise.png': new Blob([new Uint8Array([0, 255])]) },
  );
  const zip = await openZip(await treeOf({ 'out.zip': await exportPack(pack) }), 'out.zip');
  expect((await zip.list()).map(({ path }) => path)).toContain('shaders/world0/voxy.json');
  expect((await readPack(zip, 'test')).texts).toEqual(pack.texts);
  expect([...(await zip.read('shaders/noise.png'))]).toEqual([0, 255]);
});
