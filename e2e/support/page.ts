import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';
import type { Camera } from '../../src/voxel/camera';
import type { Files } from '../../test/support/regions';

/** Writes files into a folder of this test's own, and gives its path. */
export function writeFolder(files: Files, name = 'world'): string {
  const folder = test.info().outputPath(name);
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

/** Loads the page with an empty sample world, since generating the real one takes more time than most tests do. */
export async function loadWithoutSample(page: Page): Promise<void> {
  await page.route('**/sample-format-*.js', async (route) => {
    const response = await route.fetch();
    const code = await response.text();
    // The bundler puts shared code in the same file, so only the one function is replaced.
    const name = /([\w$]+) as sampleFormat/.exec(code)?.[1];
    if (!name) throw new Error('The sample format was not found in its bundle.');
    const columns = '{ chunksIn: async () => [], async read() {}, forget() {} }';
    const body = `${code};${name} = () => ({ open: async () => ({ columns: ${columns} }) });`;
    await route.fulfill({ response, body });
  });
  await page.goto('./');
}

/** Gives a folder or a file to the page's pickers, loading the page first if need be, and does not wait. */
export async function pick(page: Page, path: string): Promise<void> {
  if (page.url() === 'about:blank') await loadWithoutSample(page);
  await page.getByTestId(statSync(path).isDirectory() ? 'open-folder' : 'open-files').setInputFiles(path);
}

/** Opens a path or generated files, and waits for the finished picture. */
export async function open(page: Page, input: string | Files): Promise<void> {
  await pick(page, typeof input === 'string' ? input : writeFolder(input));
  await settled(page);
}

/** Drags paths from the desktop over the window. Call what it gives to let go. */
export async function dragIn(page: Page, ...files: string[]): Promise<() => Promise<unknown>> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  const send = (type) => session.send('Input.dispatchDragEvent', { type, x: 300, y: 200, data });
  await send('dragEnter');
  await send('dragOver');
  return () => send('drop');
}

export function settled(page: Page): Promise<void> {
  return page.evaluate(() => lodescope.settled());
}

export function cameraOf(page: Page): Promise<Camera> {
  return page.evaluate(() => lodescope.getCamera());
}

/** Puts the camera there, and waits for the finished picture. */
export async function lookFrom(page: Page, camera: Partial<Camera>): Promise<void> {
  await page.evaluate((to) => lodescope.setCamera(to), camera);
  await settled(page);
}

export async function openTab(page: Page, name: string): Promise<void> {
  await page.getByRole('tab', { name }).click();
  await expect(page.getByRole('tabpanel')).toBeVisible();
}

/** No serious or critical finding by axe in what is on screen. */
export async function expectAccessible(page: Page): Promise<void> {
  // Legacy mode spares opening a second page, and ours has no frames.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(grave.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)])).toEqual([]);
}
