import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findGameJar } from '../../src/cli/game-jar';
import { gameRoute } from '../../src/cli/game-route';
import { startServer } from '../../src/cli/server/server';
import { folderOfFiles } from '../support/files';

async function jarAmong(platform, files) {
  const home = folderOfFiles(files);
  return (await findGameJar({ platform, home, env: {} }))?.slice(home.length + 1);
}

test.each([
  ['linux', '.minecraft'],
  ['darwin', 'Library/Application Support/minecraft'],
  ['win32', 'AppData/Roaming/.minecraft'],
])('finds the newest release on %s', async (platform, folder) => {
  const versions = { '1.21.9': 'jar', '1.21.10': 'jar', '25w14a': 'jar', '1.22': '' };
  const files = Object.entries(versions).map(([name, content]) => [`${folder}/versions/${name}/${name}.jar`, content]);
  expect(await jarAmong(platform, Object.fromEntries(files))).toBe(join(folder, 'versions/1.21.10/1.21.10.jar'));
});

test("finds Prism's jar, and nothing where no game is installed", async () => {
  const path = join('.local/share/PrismLauncher/libraries/com/mojang/minecraft/26.1/minecraft-26.1-client.jar');
  expect(await jarAmong('linux', { [path]: 'jar' })).toBe(path);
  expect(await jarAmong('linux', {})).toBeUndefined();
});

test('serves the jar alone, and only to this computer', async () => {
  const route = gameRoute(join(folderOfFiles({ 'a.jar': 'the game', 'a.json': 'beside it' }), 'a.jar'));
  const { url, close } = await startServer({ host: '127.0.0.1', ports: [0], routes: [route] });
  onTestFinished(close);
  expect(await (await fetch(`${url}game/a.jar`)).text()).toBe('the game');
  expect((await fetch(`${url}game/a.json`)).status).toBe(404);
  expect((await fetch(`${url}game/a.jar`, { headers: { 'x-forwarded-for': 'elsewhere' } })).status).toBe(404);
  const fromAfar = { socket: { remoteAddress: '192.0.2.1' }, headers: {} };
  expect(await route({ path: 'game/a.jar', request: fromAfar })).toBe(false);
});
