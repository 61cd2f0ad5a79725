import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Display {
  /** The environment of a program that is to draw there, through Mesa's llvmpipe. */
  env: Record<string, string>;
  stop(): Promise<unknown>;
}

/** An X server with no screen, on a number that is free. */
export async function startDisplay(): Promise<Display> {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(server, 'close');
  const failed = ended.then(() => Promise.reject(new Error('Xvfb did not start')));
  const [number] = await Promise.race([once(server.stdout, 'data'), failed]);
  const { WAYLAND_DISPLAY: _, ...env } = process.env;
  return {
    env: { ...env, DISPLAY: `:${String(number).trim()}`, LIBGL_ALWAYS_SOFTWARE: '1' },
    stop: () => Promise.all([server.kill(), ended]),
  };
}
