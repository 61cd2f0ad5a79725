import { join } from 'node:path';
import { PNG } from 'pngjs';
import { createServer, preview } from 'vite';
import { zipOf } from '../../test/support/zip';
import { APP, inApp, installApp } from '../support/embedding-app';
import { colourAt, hueOf } from '../support/pixels';
import { expect, test } from '../support/test';
import { ABOVE, inFolder, smallWorld, square } from '../support/worlds';

// Not blocked here, since one test is that none is registered.
test.use({ serviceWorkers: 'allow' });

const LOOPBACK = { host: '127.0.0.1', port: 0 };
const VITE = { root: APP, configFile: false, logLevel: 'error' } as const;
let built: Awaited<ReturnType<typeof preview>>;

test.beforeAll(async () => {
  const sea = smallWorld('Sea', square(4, { block: (_x, y) => (y < 9 ? 'minecraft:blue_concrete' : undefined) }));
  installApp({
    'meadow.zip': zipOf(smallWorld()),
    'seas.zip': zipOf({ ...inFolder('a', sea), ...inFolder('b', sea) }),
  });
  inApp('npx vite build --logLevel error');
  built = await preview({ ...VITE, preview: LOOPBACK });
});

test.afterAll(() => built?.close());

/** A meadow through `createViewer` and a sea through React, both looked at from above. */
async function showTwoWorlds(page) {
  await page.waitForFunction(() => window.mountPlain);
  await page.evaluate(async (camera) => {
    [window.left, window.react] = await Promise.all([
      mountPlain('left', 'meadow.zip'),
      mountReact('right', 'seas.zip'),
    ]);
    window.right = react.viewer;
    for (const viewer of [left, right]) viewer.setCamera(camera);
    await Promise.all([left.settled(), right.settled()]);
  }, ABOVE);
  const hues = [];
  for (const id of ['#left', '#right']) hues.push(hueOf(colourAt(PNG.sync.read(await page.locator(id).screenshot()))));
  expect(hues).toEqual(['green', 'blue']);
}

test('the installed package has types', () => {
  const flags = '--noEmit --strict --jsx react-jsx --module nodenext --types react-dom --ignoreConfig';
  expect(inApp(`npx tsc ${flags} ${join(APP, 'main.tsx')}`)).toBe('');
});

test('two viewers share a page and its workers, keep to themselves, and end', async ({ page }) => {
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(built.resolvedUrls.local[0]);
  await showTwoWorlds(page);
  expect(await page.locator('canvas').count()).toBe(2);
  expect(page.workers().length).toBeLessThanOrEqual(await page.evaluate(() => navigator.hardwareConcurrency));

  const cameras = () => page.evaluate(() => [left.getCamera(), right.getCamera()]);
  await page.keyboard.press('w');
  await page.getByRole('textbox').pressSequentially('wasd');
  await page.evaluate(() => Promise.all([left.settled(), right.settled()]));
  expect(await cameras()).toEqual([ABOVE, ABOVE]);
  await page.locator('#right canvas').focus();
  await page.keyboard.down('Space');
  await page.waitForFunction((y) => right.getCamera().y > y, ABOVE.y);
  await page.keyboard.up('Space');
  expect((await cameras())[0]).toEqual(ABOVE);

  const traces = await page.evaluate(async () => {
    left.setSettings({ fov: 50 });
    await left.settled();
    return {
      otherFov: right.getSettings().fov,
      scrolled: scrollY,
      stored: [localStorage.length, (await indexedDB.databases()).length, (await caches.keys()).length],
      serviceWorkers: (await navigator.serviceWorker.getRegistrations()).length,
      styles: document.styleSheets.length + document.adoptedStyleSheets.length,
      hasGlobal: 'lodescope' in window,
    };
  });
  expect(traces).toEqual({
    otherFov: 70,
    scrolled: 0,
    stored: [0, 0, 0],
    serviceWorkers: 0,
    styles: 0,
    hasGlobal: false,
  });
  expect(requests.filter((url) => url.includes('missing'))).toEqual([]);

  const ending = await page.evaluate(async () => {
    const gl = document.querySelector('#left canvas').getContext('webgl2');
    const waiting = left.open('seas.zip').catch(({ message }) => message);
    left.dispose();
    left.dispose();
    return { isLost: gl.isContextLost(), waiting: await waiting, other: (await right.blockAt(1, 8, 1)).state };
  });
  expect(ending).toEqual({ isLost: true, waiting: 'the viewer has been disposed', other: 'minecraft:blue_concrete' });
  await page.evaluate(() => react.root.unmount());
  expect(await page.locator('canvas').count()).toBe(0);
  await expect.poll(() => page.workers().length).toBe(0);
});

test('mounting and disposing 20 times leaves nothing behind', async ({ page }) => {
  await page.goto(built.resolvedUrls.local[0]);
  const session = await page.context().newCDPSession(page);
  const afterRounds = async (rounds) => {
    await page.evaluate(async (count) => {
      window.canvases ??= [];
      for (let i = 0; i < count; i++) {
        const viewer = await mountPlain('left', 'meadow.zip');
        await viewer.settled();
        canvases.push(new WeakRef(document.querySelector('canvas')));
        viewer.dispose();
      }
    }, rounds);
    await expect.poll(() => page.workers().length).toBe(0);
    const canvasesAlive = async () => {
      await session.send('HeapProfiler.collectGarbage');
      return page.evaluate(() => canvases.filter((canvas) => canvas.deref()).length);
    };
    await expect.poll(canvasesAlive).toBe(0);
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    const { jsEventListeners } = await session.send('Memory.getDOMCounters');
    return { bytes: usedSize + backingStorageSize, jsEventListeners };
  };
  const early = await afterRounds(3);
  const late = await afterRounds(17);
  test.info().annotations.push({ type: 'bytes after 3 and 20 rounds', description: `${early.bytes}, ${late.bytes}` });
  expect(late.jsEventListeners).toBe(early.jsEventListeners);
  expect(late.bytes / early.bytes).toBeLessThan(1.25);
});

test('it works in the development server too, where strict mode mounts twice', async ({ page }) => {
  const server = await (await createServer({ ...VITE, server: LOOPBACK })).listen();
  try {
    await page.goto(server.resolvedUrls.local[0]);
    await showTwoWorlds(page);
    expect(await page.locator('canvas').count()).toBe(2);
  } finally {
    await page.goto('about:blank');
    await server.close();
  }
});
