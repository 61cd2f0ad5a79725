import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { gzipped, sponge } from '../../test/formats/schematic/writers';
import { complaintsAbout, readGlb, readStl } from '../../test/support/models';
import { PACK_META, png, zipped } from '../../test/support/packs';
import { expectAccessible, lookFrom, open, openTab, writeFolder } from '../support/page';
import { expect, test } from '../support/test';
import { ABOVE, GROUND, smallWorld } from '../support/worlds';

async function saved(page: Page) {
  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save the model' }).click();
  const download = await downloading;
  return { name: download.suggestedFilename(), bytes: new Uint8Array(readFileSync(await download.path())) };
}

test('a dragged box and a schematic are saved from the panel', async ({ page }) => {
  await open(page, smallWorld());
  await lookFrom(page, ABOVE);
  await openTab(page, 'Model');
  await page.getByRole('button', { name: 'Draw a box' }).click();
  await page.mouse.move(500, 150);
  await page.mouse.down();
  await page.mouse.move(680, 330, { steps: 2 });
  await page.mouse.up();
  const field = (name: string) => page.getByRole('spinbutton', { name });
  const type = (name: string, value: number) =>
    field(name)
      .fill(String(value))
      .then(() => field(name).blur());
  const side = async (axis: string) =>
    Number(await field(`To ${axis}`).inputValue()) - Number(await field(`From ${axis}`).inputValue()) + 1;
  await type('From Y', 2);

  // The workers' code is held back, so that there is time to cancel.
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route('**/model-worker-*.js', (route) => released.then(() => route.continue()).catch(() => {}));
  await page.getByRole('button', { name: 'Save the model' }).click();
  await page.getByRole('tabpanel').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('Cancelled.');
  release();

  const glb = await saved(page);
  expect(glb.name).toBe('Meadow.glb');
  expect(await complaintsAbout(glb.bytes)).toEqual([]);
  expect(await side('X')).toBeGreaterThan(5);
  expect((await readGlb(glb.bytes)).max).toEqual([await side('X'), GROUND - 1, await side('Z')]);

  await type('To X', 900);
  await type('To Z', 900);
  await expect(page.getByRole('button', { name: 'Save the model' })).toBeDisabled();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('refused.png') });
  await page.getByRole('button', { name: 'Use level 1' }).click();
  expect(await complaintsAbout((await saved(page)).bytes)).toEqual([]);

  const hut = gzipped(sponge({ size: [3, 4, 5], block: () => 'minecraft:bricks' }, 2));
  await open(page, `${writeFolder({ 'hut.schem': hut }, 'schematic')}/hut.schem`);
  await page.getByText('STL', { exact: true }).click();
  expect(readStl((await saved(page)).bytes)).toMatchObject({ max: [3, 5, 4], badEdges: 0 });
});

test('a model is of the present moment of a recording, in the packs on screen', async ({ page }) => {
  const modelOf = async (from: number[], to: number[]) => {
    const bytes = await page.evaluate(
      async ([low, high]) => [...new Uint8Array(await (await lodescope.exportModel(low, high)).arrayBuffer())],
      [from, to],
    );
    return readGlb(Uint8Array.from(bytes));
  };
  const pack = zipped({ ...PACK_META, 'assets/minecraft/textures/block/red_wool.png': png([0, 0, 255]) });
  const folder = writeFolder({ 'blue.zip': pack });
  execFileSync(process.execPath, ['--import', 'tsx', 'e2e/support/write-recordings.ts', folder], {
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  await open(page, `${folder}/walk.mcpr`);
  await open(page, `${folder}/blue.zip`);
  // The player lays a block of wool each second.
  const lengths = [];
  for (const ms of [8500, 2500]) {
    await page.evaluate((to) => lodescope.seek(to), ms);
    const wool = (await modelOf([0, 64, 6], [15, 64, 6])).named(/red_wool/);
    expect([...wool.image.data.subarray(0, 3)]).toEqual([0, 0, 255]);
    lengths.push(wool.max[0]);
  }
  expect(lengths).toEqual([9, 3]);
});
