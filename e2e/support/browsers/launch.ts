import { chromium } from '@playwright/test';
import { PNG } from 'pngjs';
import { chromiumOptions, MESA } from '../../../scripts/chromium';
import type { Display } from './display';
import { openFirefox } from './firefox';
import { FILE_INPUT, type Size, type Tab } from './tab';
import { openWebKit } from './webkit';

/** A second GL driver. Unlike SwiftShader it compiles shaders in the background, as a GPU's driver does. */
async function openChromiumOnMesa({ env }: Display, viewport: Size): Promise<Tab> {
  const options = chromiumOptions(MESA);
  const browser = await chromium.launch({ ...options, headless: false, env });
  const page = await browser.newPage({ viewport, serviceWorkers: 'allow' });
  const driver = await page.evaluate(() => {
    const gl = document.createElement('canvas').getContext('webgl2');
    return gl?.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
  });
  if (!/llvmpipe/.test(driver)) {
    await browser.close();
    throw new Error(`Chromium draws with ${driver}, not with Mesa`);
  }
  return {
    goto: (url) => page.goto(url),
    evaluate: (run, argument) => page.evaluate(run, argument),
    pickFile: (path) => page.setInputFiles(FILE_INPUT, path),
    click: (x, y) => page.mouse.click(x, y),
    screenshot: async () => PNG.sync.read(await page.screenshot()),
    close: () => browser.close(),
  };
}

export const BROWSERS = { WebKit: openWebKit, Firefox: openFirefox, 'Chromium on Mesa': openChromiumOnMesa };
