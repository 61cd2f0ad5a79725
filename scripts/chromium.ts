import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The browser that LODESCOPE_CHROMIUM names, else Playwright's own, else one that is installed. */
export function findChromium(): string | undefined {
  if (process.env.LODESCOPE_CHROMIUM) return process.env.LODESCOPE_CHROMIUM;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [chromium.executablePath(), ...onPath, ...USUAL_PLACES].find(existsSync);
}

/** Draws in software, so that pictures are the same on every machine. */
const SWIFTSHADER = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
/** Draws through the system's OpenGL. It needs a display, and is Mesa's llvmpipe where that has no GPU. */
export const MESA = ['--use-gl=angle', '--use-angle=gl', '--ignore-gpu-blocklist'];

/** Keeps the browser off the network. */
export function chromiumOptions(graphicsFlags: string[] = SWIFTSHADER): LaunchOptions {
  return {
    executablePath: findChromium(),
    args: [
      ...graphicsFlags,
      '--disable-background-networking',
      '--disable-component-update',
      '--no-pings',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  };
}
