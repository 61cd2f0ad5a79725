import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { freePorts } from '../machine';
import type { Display } from './display';
import { clickActions, FILE_INPUT, SCRIPT_TIMEOUT_MS, type Size, scriptCall, type Tab } from './tab';

/** WebKitGTK's MiniBrowser, driven over plain WebDriver. */
export async function openWebKit({ env }: Display, size: Size): Promise<Tab> {
  const [port] = await freePorts(1);
  const driver = spawn('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], { env, stdio: 'ignore' });
  await once(driver, 'spawn');
  const ended = once(driver, 'close');
  const stop = () => Promise.all([driver.kill(), ended]);

  async function request(path: string, body?: object, method = body ? 'POST' : 'GET') {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    await expect(() => request('status')).toPass({ timeout: 20_000 });
    const { sessionId } = await request('session', {
      capabilities: { alwaysMatch: { timeouts: { script: SCRIPT_TIMEOUT_MS } } },
    });
    const send = (path: string, body?: object) => request(`session/${sessionId}/${path}`, body);
    const evaluate = (run, argument?) => send('execute/sync', scriptCall(run, argument));
    const toolbar = await evaluate(() => outerHeight - innerHeight);
    await send('window/rect', { width: size.width, height: size.height + toolbar });
    return {
      goto: (url) => send('url', { url }),
      evaluate,
      async pickFile(path) {
        const [input] = Object.values(await send('element', { using: 'css selector', value: FILE_INPUT }));
        await send(`element/${input}/value`, { text: path });
      },
      click: (x, y) => send('actions', clickActions(x, y)),
      screenshot: async () => PNG.sync.read(Buffer.from(await send('screenshot'), 'base64')),
      close: () => request(`session/${sessionId}`, undefined, 'DELETE').finally(stop),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
