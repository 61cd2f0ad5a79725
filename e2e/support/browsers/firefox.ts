import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { findTool, freePorts } from '../machine';
import type { Display } from './display';
import { clickActions, FILE_INPUT, SCRIPT_TIMEOUT_MS, type Size, scriptCall, type Tab } from './tab';

/** Marionette's messages: a length in bytes, a colon and JSON. */
async function* messagesFrom(socket: Socket) {
  let bytes = Buffer.alloc(0);
  for await (const piece of socket) {
    bytes = Buffer.concat([bytes, piece]);
    for (let start = bytes.indexOf(':') + 1; start > 0; start = bytes.indexOf(':') + 1) {
      const end = start + Number.parseInt(bytes.toString('latin1', 0, start), 10);
      if (bytes.length < end) break;
      yield JSON.parse(bytes.toString('utf8', start, end));
      bytes = bytes.subarray(end);
    }
  }
}

/**
 * The distribution's Firefox, driven over Marionette, its built-in form of WebDriver. Playwright sends commands that
 * an ESR lacks, and Debian has no geckodriver.
 */
export async function openFirefox({ env }: Display, size: Size): Promise<Tab> {
  const [port] = await freePorts(1);
  const profile = mkdtempSync(join(tmpdir(), 'lodescope-firefox-'));
  const preferences = { 'marionette.port': port, 'webgl.force-enabled': true, 'network.dns.disabled': true };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  const flags = ['--marionette', '--no-remote', '--profile', profile];
  const firefox = spawn(findTool('firefox-esr') ?? 'firefox', flags, { env, stdio: 'ignore' });
  await once(firefox, 'spawn');
  const ended = once(firefox, 'close');
  let socket: Socket;
  async function close(): Promise<void> {
    socket?.destroy();
    firefox.kill();
    await ended;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    await expect(() => {
      socket = connect(port, '127.0.0.1');
      return once(socket, 'connect');
    }).toPass({ timeout: 90_000 });
    const messages = messagesFrom(socket);
    await messages.next();
    let sent = 0;
    const send = async (command: string, parameters: object) => {
      const id = ++sent;
      const text = JSON.stringify([0, id, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(text)}:${text}`);
      const [, answered, error, result] = (await messages.next()).value;
      if (error || answered !== id) throw new Error(`Firefox: ${command}: ${error?.message ?? 'answered out of turn'}`);
      return result.value;
    };
    await send('NewSession', { timeouts: { script: SCRIPT_TIMEOUT_MS } });
    const evaluate = (run, argument?) => send('ExecuteScript', scriptCall(run, argument));
    const toolbar = await evaluate(() => window.outerHeight - window.innerHeight);
    await send('SetWindowRect', { width: size.width, height: size.height + toolbar });
    return {
      goto: (url) => send('Navigate', { url }),
      evaluate,
      async pickFile(path) {
        const [id] = Object.values(await send('FindElement', { using: 'css selector', value: FILE_INPUT }));
        await send('ElementSendKeys', { id, text: path });
      },
      click: (x, y) => send('PerformActions', clickActions(x, y)),
      screenshot: async () => PNG.sync.read(Buffer.from(await send('TakeScreenshot', { full: false }), 'base64')),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
