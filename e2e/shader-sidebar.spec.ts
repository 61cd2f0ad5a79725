import { emit, manifest } from '../test/shaders/support';
import { expectAccessible, open, openTab, settled } from './support/page';
import { openPatch, openTestGround, openTexts, problemsOf } from './support/patches';
import { colourAt, hueOf, pictureOf } from './support/pixels';
import { expect, test } from './support/test';

test.use({ viewport: { width: 640, height: 480 } });
test.beforeEach(async ({ page }) => {
  await page.goto('./');
  await page.evaluate(() => lodescope.setSettings({ resolutionScale: 0.5, viewDistance: 4 }));
  await openTestGround(page);
});

async function seen(page) {
  await settled(page);
  return colourAt(await pictureOf(page), 0.5, 0.5, 3);
}

test('a person tries each patch, edits one, mends a mistake and exports it', async ({ page }) => {
  const builtIn = await seen(page);
  await openTab(page, 'Render');
  await page.getByRole('tabpanel').getByText('Shaders', { exact: true }).click();
  const chooser = page.getByLabel('Shader patch');
  const status = page.getByRole('region', { name: 'Editor' }).getByRole('status');
  const colours = [builtIn];
  for (const label of [
    'Golden hour',
    'Night',
    'Contour map',
    'Light levels',
    'Debug: LOD levels',
    'Debug: faces',
    'Default',
  ]) {
    await chooser.selectOption({ label });
    colours.push(await seen(page));
    await expect(status).toHaveText('Compiled.');
  }
  expect(new Set(colours.map(String)).size).toBe(8);
  expect([colours[5], colours[6], colours[7]].map(hueOf)).toEqual(['green', 'green', 'red']);

  const source = page.getByRole('textbox', { name: 'Source of voxy_opaque.glsl' });
  await source.click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(emit('colour = vec4(0, 0, 1, 1);'));
  expect(await seen(page)).toEqual([0, 0, 255]);

  // The browser's own compiler finds this one.
  for (const key of ['ArrowUp', 'ArrowUp', 'End']) await page.keyboard.press(key);
  await page.keyboard.type(' colour = p.uv;');
  await expect(status).toHaveText('1 error. The last good shader keeps drawing.');
  const error = page.getByRole('button', { name: /cannot convert.*voxy_opaque\.glsl:4/ });
  await expectAccessible(page);
  expect(await seen(page)).toEqual([0, 0, 255]);
  await page.getByLabel('File', { exact: true }).selectOption('voxy.json');
  await error.click();
  await expect(source).toBeFocused();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('.xxxx * 0 + vec4(0, 1, 0, 1)');
  expect(await seen(page)).toEqual([0, 255, 0]);
  expect(await problemsOf(page)).toEqual([]);

  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export' }).click();
  const zip = test.info().outputPath('Mine.zip');
  await (await downloading).saveAs(zip);
  await page.getByRole('button', { name: 'Revert' }).click();
  expect(await seen(page)).toEqual(colours[7]);
  await open(page, zip);
  await expect(chooser).toHaveValue('pack:Mine');
  expect(await seen(page)).toEqual([0, 255, 0]);
  await page.getByRole('button', { name: 'Remove' }).click();
  expect(await seen(page)).toEqual(builtIn);
});

test('a G-buffer pack is explained, leaves the shading alone, and its buffers can be viewed', async ({ page }) => {
  const builtIn = await seen(page);
  await openTexts(page, {
    'voxy.json': manifest({ opaqueDrawBuffers: [1, 16] }),
    'voxy_opaque.glsl': emit(
      'colour = p.sampledColour;\nrest = uvec4(p.lightMap * 32, p.face, 9);',
      'layout(location = 1) out uvec4 rest;',
    ),
  });
  expect(await problemsOf(page)).toEqual([expect.stringMatching(/^warning: .* writes a G-buffer/)]);
  await expect(page.getByText('writes a G-buffer')).toBeVisible();
  expect(await seen(page)).toEqual(builtIn);
  await page.getByLabel('Show', { exact: true }).selectOption({ label: 'colortex16: opaque' });
  expect(await seen(page)).toEqual([13, 23, 1]);
  await page.getByRole('radiogroup', { name: 'Channel' }).getByText('A', { exact: true }).click();
  expect(await seen(page)).toEqual([9, 0, 0]);
});

test('a patch comes back on reload, but not after it lost the graphics context', async ({ page }) => {
  const reload = async () => {
    await page.reload();
    await openTestGround(page);
    return seen(page);
  };
  await openPatch(page, 'colour = vec4(0, 0, 1, 1);');
  await openTexts(page, { 'voxy.json': manifest(), 'voxy_opaque.glsl': '\n#include "voxy_opaque.glsl"' });
  await expect(page.getByText('voxy_opaque.glsl:2: Include loop').first()).toBeVisible();
  expect(await seen(page)).toEqual([0, 0, 255]);
  await openPatch(page, 'colour = vec4(0);\nwhile (colour.x < 1) colour.y += p.uv.x;');
  expect(await problemsOf(page)).toContainEqual(expect.stringContaining('voxy_opaque.glsl:5: This loop does not end'));
  expect(await seen(page)).toEqual([0, 0, 255]);
  await openPatch(page, 'colour = vec4(0, 1, 0, 1);');
  expect(await reload()).toEqual([0, 255, 0]);

  await page.evaluate(async () => {
    const canvas = document.querySelector('canvas#view') as HTMLCanvasElement;
    const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const after = (event) => new Promise((resolve) => canvas.addEventListener(event, () => setTimeout(resolve)));
    extension.loseContext();
    await after('webglcontextlost');
    extension.restoreContext();
    await after('webglcontextrestored');
  });
  expect(hueOf(await seen(page))).toBe('red');
  expect(await problemsOf(page)).toEqual([expect.stringContaining('is switched off')]);
  await openPatch(page, 'colour = vec4(0, 0, 1, 1);');
  expect(await seen(page)).toEqual([0, 0, 255]);
  await page.evaluate(() => {
    const canvas = document.querySelector('canvas#view') as HTMLCanvasElement;
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    return new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
  });
  expect(hueOf(await reload())).toBe('red');
});
