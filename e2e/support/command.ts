import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const COMMAND = resolve('dist/cli/lodescope.js');

export interface RunningCommand {
  url: string;
  /** All that it has written to standard error. */
  messages(): string;
  stop(): Promise<unknown>;
}

/** The built command, serving `path` on loopback with its store in `cache`. */
export async function serveCommand(path: string, cache: string): Promise<RunningCommand> {
  const env = { ...process.env, LODESCOPE_CACHE: cache };
  const child = spawn(process.execPath, [COMMAND, path, '--host', '127.0.0.1', '--port', '0', '--no-open'], { env });
  let messages = '';
  child.stderr.on('data', (text) => {
    messages += text;
  });
  const ended = once(child, 'close');
  const [url] = await Promise.race([once(child.stdout, 'data'), ended.then(() => Promise.reject(new Error(messages)))]);
  return { url: String(url).trim(), messages: () => messages, stop: () => Promise.all([child.kill(), ended]) };
}
