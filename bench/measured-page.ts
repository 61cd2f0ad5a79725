import { chromium, type Page } from '@playwright/test';
import { preview } from 'vite';
import { chromiumOptions } from '../scripts/chromium';

/** Runs `work` on the viewer in a browser of its own, since only an isolated page may measure its memory. */
export async function withMeasuredPage<T>(work: (page: Page) => Promise<T>): Promise<T> {
  const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
  const server = await preview({ preview: { host: '127.0.0.1', port: 0, headers }, logLevel: 'warn' });
  const { args = [], ...options } = chromiumOptions();
  const browser = await chromium.launch({
    ...options,
    args: [...args, '--enable-blink-features=ForceEagerMeasureMemory'],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 320, height: 180 } });
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    return await work(page);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

/** The browser's own count for the page and all its workers, after collecting garbage, and our GPU buffers. */
export function megabytesOf(page: Page): Promise<number> {
  return page.evaluate<number>(
    'performance.measureUserAgentSpecificMemory().then(({ bytes }) => (bytes + lodescope.metrics().gpuBytes) / 1e6)',
  );
}
