import { test as base, expect } from '@playwright/test';

export { expect };

/** Playwright's `test`, failing on a console error, an uncaught exception, or a request that leaves this machine. */
export const test = base.extend<{ allowedErrors: RegExp | null }>({
  allowedErrors: [null, { option: true }],
  page: async ({ page, allowedErrors }, use) => {
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.stack || error.message));
    page.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname)) errors.push(request.url());
    });
    await use(page);
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    expect(errors.filter((error) => !allowedErrors?.test(error))).toEqual([]);
  },
});
