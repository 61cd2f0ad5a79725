import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { findTool, freePorts } from './machine';

/** On loopback, under a sub-path: `site` itself, the same without ranges, and a caching proxy of the first. */
export async function startNginx(site: string, scratch: string) {
  const [origin, noRanges, proxy] = await freePorts(3);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const files = `location /maps/my-world/ { alias "${site}/"; }`;
  mkdirSync(scratch, { recursive: true });
  writeFileSync(
    join(scratch, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      types { text/html html; text/css css; text/javascript js; application/json json; image/svg+xml svg; application/wasm wasm; }
      default_type application/octet-stream;
      access_log off;
      ${temporary.join(' ')}
      proxy_cache_path cache keys_zone=site:1m;
      server { listen 127.0.0.1:${origin}; access_log origin.log; ${files} }
      server { listen 127.0.0.1:${noRanges}; max_ranges 0; ${files} }
      server {
        listen 127.0.0.1:${proxy};
        location / { proxy_pass http://127.0.0.1:${origin}; proxy_cache site; proxy_cache_valid 200 1h; }
      }
    }`,
  );
  const nginx = spawn(findTool('nginx'), ['-p', `${scratch}/`, '-c', 'nginx.conf', '-e', 'stderr'], {
    stdio: 'inherit',
  });
  const ended = once(nginx, 'close');
  await expect.poll(() => existsSync(join(scratch, 'nginx.pid'))).toBe(true);
  const urlOf = (port: number) => `http://127.0.0.1:${port}/maps/my-world/`;
  return {
    urls: { origin: urlOf(origin), noRanges: urlOf(noRanges), proxy: urlOf(proxy) },
    originLog: () => readFileSync(join(scratch, 'origin.log'), 'utf8'),
    stop: () => Promise.all([nginx.kill(), ended]),
  };
}
