import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findGameJar } from '../../src/cli/game-jar';

async function jarAmong(platform, files) {
  const home = mkdtempSync(join(tmpdir(), 'lodescope-home-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), content);
  }
  return (await findGameJar({ platform, home, env: {} }))?.name;
}

test.each([
  ['linux', '.minecraft'],
  ['darwin', 'Library/Application Support/minecraft'],
  ['win32', 'AppData/Roaming/.minecraft'],
])('finds the newest release on %s', async (platform, folder) => {
  const versions = { '1.21.9': 'jar', '1.21.10': 'jar', '25w14a': 'jar', '1.22': '' };
  const files = Object.entries(versions).map(([name, content]) => [`${folder}/versions/${name}/${name}.jar`, content]);
  expect(await jarAmong(platform, Object.fromEntries(files))).toBe('1.21.10.jar');
});

test("finds Prism's jar, and nothing where no game is installed", async () => {
  const path = '.local/share/PrismLauncher/libraries/com/mojang/minecraft/26.1/minecraft-26.1-client.jar';
  expect(await jarAmong('linux', { [path]: 'jar' })).toBe('minecraft-26.1-client.jar');
  expect(await jarAmong('linux', {})).toBeUndefined();
});
