import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/chromium';

const port = Number(process.env.LODESCOPE_TEST_PORT ?? 4817);
// A sub-path, as on most static hosts. Tests open './', never '/'.
const subPath = '/some/sub-path/';
const baseURL = `http://127.0.0.1:${port}${subPath}`;
const serve = `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base ${subPath}`;

const CORPUS_TESTS = '**/{corpus,*.corpus}.spec.ts';
/** Other browsers, the past release, and the longer tests of single features. They keep `npm test` under ten minutes. */
const SLOW_TESTS = '**/e2e/slow/*.spec.ts';

export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'chromium', testIgnore: [CORPUS_TESTS, SLOW_TESTS] },
    { name: 'corpus', testMatch: CORPUS_TESTS },
    { name: 'slow', testMatch: SLOW_TESTS, timeout: 300_000 },
  ],
  reporter: 'list',
  // A service worker would answer the requests that tests intercept.
  use: {
    baseURL,
    serviceWorkers: 'block',
    actionTimeout: 45_000,
    viewport: { width: 800, height: 500 },
    launchOptions: chromiumOptions(),
  },
  webServer: {
    command: process.env.LODESCOPE_SKIP_BUILD ? serve : `npm run --silent build && ${serve}`,
    url: baseURL,
    timeout: 180_000,
  },
});
