// What release 0.1.0 stored and built opens today. The release itself makes it, from its commit.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { preview } from 'vite';
import { emit, manifest } from '../../test/shaders/support';
import { PACK_META, png, zipped } from '../../test/support/packs';
import { cameraOf, lookFrom, open, openTab, settled, writeFolder } from '../support/page';
import { buildPastRelease, RELEASE_0_1_0 } from '../support/past-release';
import { openTexts, problemsOf } from '../support/patches';
import { colourAt, hueOf, pictureOf } from '../support/pixels';
import { test as base, expect } from '../support/test';
import { ABOVE, GROUND, smallWorld, square } from '../support/worlds';

/** A profile on disk, as a user has. A private window's IndexedDB keeps a file's path, not a copy of it. */
const test = base.extend({
  context: async ({ playwright, launchOptions }, use, { outputDir }) => {
    const options = { viewport: { width: 640, height: 480 }, deviceScaleFactor: 0.5, serviceWorkers: 'allow' };
    const profile = join(outputDir, 'profile');
    const context = await playwright.chromium.launchPersistentContext(profile, { ...launchOptions, ...options });
    await use(context);
    await context.close();
  },
});

const TODAY = 'dist';
let release: string;
test.beforeAll(() => {
  test.setTimeout(600_000);
  release = buildPastRelease(RELEASE_0_1_0);
});

/** A static host of one folder. Its address stays when the folder's content changes, so the browser's storage does. */
async function startHost() {
  const folder = writeFolder({ 'index.html': new Uint8Array() }, 'host');
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  });
  function deploy(dist: string): void {
    rmSync(folder, { recursive: true });
    cpSync(join(dist, 'site'), folder, { recursive: true });
  }
  return { folder, deploy, url: server.resolvedUrls.local[0], close: () => server.close() };
}

let host: Awaited<ReturnType<typeof startHost>>;
test.beforeEach(async () => {
  host = await startHost();
});
test.afterEach(() => host.close());

async function hueFrom(page: Page, camera: object) {
  await lookFrom(page, camera);
  expect(await problemsOf(page)).toEqual([]);
  return hueOf(colourAt(await pictureOf(page), 0.5, 0.5, 3));
}

/** Loads the page afresh, with no view in its address. */
async function visit(page: Page, world?: string): Promise<void> {
  await page.goto('about:blank');
  await page.goto(host.url);
  if (world) await open(page, world);
}

async function openShaders(page: Page): Promise<void> {
  await openTab(page, 'Render');
  const chooser = page.getByLabel('Shader patch');
  if (!(await chooser.isVisible())) await page.getByRole('tabpanel').getByText('Shaders', { exact: true }).click();
}

/** The keys in one of the page's object stores. */
function storedIn(page: Page, database: string, store: string): Promise<unknown[]> {
  return page.evaluate(
    async ([database, store]) => {
      const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      if (!(await indexedDB.databases()).some(({ name }) => name === database)) return [];
      const connection = await resultOf(indexedDB.open(database));
      return resultOf(connection.transaction(store).objectStore(store).getAllKeys()).finally(() => connection.close());
    },
    [database, store],
  );
}

test('settings, presets, bookmarks, packs and mappings are kept, and the terrain is made again', async ({ page }) => {
  const block = (x, y) => (y > GROUND ? undefined : x < 32 ? 'minecraft:lime_concrete' : 'mod:thing');
  const world = writeFolder(smallWorld('Halves', square(4, { block })));
  const packOf = (colour) => zipped({ ...PACK_META, 'assets/minecraft/textures/block/lime_concrete.png': png(colour) });
  const packs = writeFolder({ 'red.zip': packOf([220, 20, 20]), 'off.zip': packOf([20, 20, 220]) }, 'packs');
  const mappings = [{ from: 'mod:thing', to: 'blue_concrete' }];
  const [overPack, overMapping] = [12, 50].map((x) => ({ ...ABOVE, x }));
  const tileKeys = () => storedIn(page, 'lodescope-terrain', 'tiles');

  host.deploy(release);
  await visit(page, world);
  await page.evaluate(() => lodescope.setSettings({ viewDistance: 48, fov: 41 }));
  await openTab(page, 'Render');
  await page.getByLabel('Save these settings as').fill('Narrow');
  await page.keyboard.press('Enter');
  await page.evaluate(() => lodescope.setSettings({ fov: 55, haze: 0.5, preset: 'PERFORMANCE', memoryBudget: 200 }));
  const settings = await page.evaluate(() => lodescope.getSettings());
  for (const name of ['red.zip', 'off.zip']) await open(page, join(packs, name));
  await openTab(page, 'Packs');
  await page.getByRole('button', { name: 'Turn off.zip off' }).click();
  await openTexts(page, { 'mappings.json': JSON.stringify({ format: 'lodescope-mappings', version: 1, mappings }) });
  expect([await hueFrom(page, overMapping), await hueFrom(page, overPack)]).toEqual(['blue', 'red']);
  await openTab(page, 'View');
  await page.getByLabel('Name this view').fill('West');
  await page.keyboard.press('Enter');
  await page.evaluate(() => lodescope.setSettings({ preset: 'BALANCED' }));
  await lookFrom(page, { ...overPack, y: 600 });
  await page.evaluate((to) => lodescope.setSettings(to), settings);
  await expect.poll(tileKeys).toContainEqual(expect.stringMatching(/^0\.1\.0\|/));
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  // The packs must come from the browser's own copy.
  rmSync(packs, { recursive: true });

  host.deploy(TODAY);
  await visit(page, world);
  expect(await page.evaluate(() => lodescope.getSettings())).toMatchObject(settings);
  await page.evaluate(() => lodescope.setSettings({ preset: 'BALANCED' }));
  expect(await hueFrom(page, { ...overPack, y: 600 })).toBe('red');
  const makersOfTiles = async () => [...new Set((await tileKeys()).map((key) => key.split('|')[0]))];
  await expect.poll(makersOfTiles).toEqual([expect.stringMatching(/^[0-9a-f]{12}$/)]);
  expect([await hueFrom(page, overPack), await hueFrom(page, overMapping)]).toEqual(['red', 'blue']);

  await openTab(page, 'View');
  const bookmarks = page.getByRole('list', { name: 'Bookmarks', exact: true });
  await bookmarks.getByRole('button', { name: /^West/ }).click();
  await expect.poll(() => cameraOf(page)).toMatchObject({ x: 12, y: 30, z: 24 });
  await openTab(page, 'Packs');
  await page.getByRole('button', { name: 'Turn off.zip on' }).click();
  expect(await hueFrom(page, overPack)).toBe('blue');
  await openTab(page, 'Render');
  await page.getByRole('button', { name: /^Narrow/ }).click();
  expect(await page.evaluate(() => lodescope.getSettings())).toMatchObject({ viewDistance: 48, fov: 41 });
  expect(await problemsOf(page)).toEqual([]);
});

test('a shader pack is still chosen, with its edit', async ({ page }) => {
  const world = writeFolder(smallWorld());
  host.deploy(release);
  await visit(page, world);
  await openTexts(page, { 'voxy.json': manifest(), 'voxy_opaque.glsl': emit('colour = vec4(1, 0, 0, 1);') });
  await openShaders(page);
  const chosen = await page.getByLabel('Shader patch').inputValue();
  await page.getByRole('textbox', { name: 'Source of voxy_opaque.glsl' }).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(emit('colour = vec4(0, 0, 1, 1);'));
  expect(await hueFrom(page, ABOVE)).toBe('blue');
  await expect.poll(() => storedIn(page, 'lodescope-shaders', 'edits')).toEqual([chosen]);

  host.deploy(TODAY);
  await visit(page, world);
  expect(await hueFrom(page, ABOVE)).toBe('blue');
  await openShaders(page);
  await expect(page.getByLabel('Shader patch')).toHaveValue(chosen);
  await page.getByRole('button', { name: 'Revert' }).click();
  expect(await hueFrom(page, ABOVE)).toBe('red');
  expect(await problemsOf(page)).toEqual([]);
});

test("a built site opens with its own page and through today's, and is built again in place", async ({ page }) => {
  const world = writeFolder(smallWorld());
  const site = join(host.folder, 'map');
  const buildWith = (dist: string) =>
    execFileSync(process.execPath, [join(dist, 'cli/lodescope.js'), 'build', world, site], { stdio: 'pipe' });
  async function expectMeadow(): Promise<void> {
    await settled(page);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Meadow');
    expect([await hueFrom(page, ABOVE), await hueFrom(page, { ...ABOVE, y: 600 })]).toEqual(['green', 'green']);
    expect(await page.evaluate(() => lodescope.blockAt(5, 2, 5))).toMatchObject({ state: 'minecraft:red_concrete' });
    expect(await problemsOf(page)).toEqual([]);
  }

  host.deploy(TODAY);
  buildWith(release);
  await page.goto(`${host.url}map/`);
  await expectMeadow();

  await visit(page);
  await page.evaluate(() => lodescope.open('map/lodescope-site.json'));
  await expectMeadow();

  buildWith(TODAY);
  expect(readdirSync(join(site, 'assets'))).toEqual(readdirSync(join(TODAY, 'site/assets')));
  await page.goto(`${host.url}map/`);
  await expectMeadow();
});
