import { expect, test } from 'vitest';
import { exportPack } from '../../../src/shaders/pack/export-pack';
import { findPacks } from '../../../src/shaders/pack/find-packs';
import { packOf } from '../support';

const zip = await exportPack(packOf({ 'voxy.json': '{}' }));

test.each([
  [['Glow.zip'], [], ['Glow']],
  [['Glow/shaders/world0/voxy.json', 'Glow/README.md'], [], ['Glow']],
  [['voxy.json', 'voxy_opaque.glsl'], [], ['voxy.json']],
  [['shaderpacks/A.zip', 'shaderpacks/B.zip', 'shaderpacks/broken.zip'], [], ['A', 'B']],
  [['World/level.dat', 'Glow.zip'], ['World/'], ['Glow']],
  [['World/level.dat', 'Glow/shaders/voxy.json'], ['World/'], ['Glow']],
  [
    ['game/saves/World/level.dat', 'game/shaderpacks/A.zip', 'game/shaderpacks/B/shaders/voxy.json'],
    ['game/saves/World/'],
    [],
  ],
  [['notes.txt'], [], []],
])('%j beside the worlds %j holds %j', async (paths, worlds, names) => {
  const files = paths.map((path) => ({ path, file: new File([path.includes('broken') ? 'x' : zip], path) }));
  expect((await findPacks({ kind: 'files', files }, '2 files', worlds)).map(({ name }) => name)).toEqual(names);
});

test('a large collection is found whole, and one past the limit is refused', async () => {
  const files = Array.from({ length: 101 }, (_, i) => ({ path: `packs/${i}.zip`, file: new File([zip], 'a.zip') }));
  expect(await findPacks({ kind: 'files', files: files.slice(1) }, 'packs', [])).toHaveLength(100);
  await expect(findPacks({ kind: 'files', files }, 'packs', [])).rejects.toThrow('packs holds more than 100');
});
