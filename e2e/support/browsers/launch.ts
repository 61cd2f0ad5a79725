import { chromium, firefox } from '@playwright/test';
import { chromiumOptions } from '../../../scripts/chromium';
import { findTool } from '../machine';
import type { Display } from './display';
import { playwrightTab, type Size, type Tab } from './tab';
import { openWebKit } from './webkit';

/** The distribution's Firefox, driven over WebDriver BiDi. */
async function openFirefox({ env }: Display, size: Size): Promise<Tab> {
  const executablePath = findTool('firefox-esr') ?? findTool('firefox');
  if (!executablePath) throw new Error('Firefox is not installed');
  const firefoxUserPrefs = { 'webgl.force-enabled': true, 'network.dns.disabled': true };
  const options = { channel: 'moz-firefox', executablePath, headless: false, env, firefoxUserPrefs };
  return playwrightTab(await firefox.launch(options), size);
}

/** A second GL driver. Unlike SwiftShader it compiles shaders in the background, as a GPU's driver does. */
async function openChromiumOnMesa({ env }: Display, size: Size): Promise<Tab> {
  const options = chromiumOptions(['--use-gl=angle', '--use-angle=gl', '--ignore-gpu-blocklist']);
  return playwrightTab(await chromium.launch({ ...options, headless: false, env }), size);
}

export const BROWSERS = { WebKit: openWebKit, Firefox: openFirefox, 'Chromium on Mesa': openChromiumOnMesa };
