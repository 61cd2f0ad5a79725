import { extname } from 'node:path';
import { decodeText } from '../../files/text';
import { DiskTree } from '../disk-tree';
import { send, textBody } from './send';
import type { Route } from './server';

const HTML = 'text/html; charset=utf-8';
const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': HTML,
  '.ico': 'image/x-icon',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.md': 'text/plain; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

/**
 * Serves the built page. Each of `offers` becomes a `<meta>` in it, so the page learns what this server has without a
 * request that would fail on a static host.
 */
export async function siteRoute(folder: string, offers: Record<string, string>): Promise<Route> {
  const site = new DiskTree({ kind: 'disk', path: folder, followLinks: false });
  if ((await site.sizeOf('index.html')) === null) throw new Error('The page has not been built. Run npm run build.');
  return async (exchange) => {
    const { path } = exchange;
    if (path === '' || path === 'index.html') {
      return send(exchange, textBody(HTML, withOffers(decodeText(await site.read('index.html')), offers)));
    }
    const size = await site.sizeOf(path);
    if (size === null) return false;
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    const immutable = path.startsWith('assets/');
    return send(exchange, { type, size, immutable, read: (start, end) => site.read(path, start, end) });
  };
}

export function withOffers(page: string, offers: Record<string, string>): string {
  const tags = Object.entries(offers).map(
    ([name, content]) => `<meta name="${name}" content="${escapeHtml(content)}">`,
  );
  return page.replace('</head>', (end) => tags.join('') + end);
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
