import { loadWithoutSample } from './support/page';
import { expect, test } from './support/test';

test.use({ allowedErrors: /Unexpected token/, viewport: { width: 400, height: 300 } });

test('a browser that cannot parse the bundle is told which it needs', async ({ page }) => {
  await page.route('**/assets/*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: 'class { ?' }));
  await page.addInitScript(() => delete CSS.supports);
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('too old for Lodescope. It needs Chrome or Edge 111');
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 1 });
});

test('one that lacks only a style may try anyway', async ({ page }) => {
  await page.addInitScript(() => {
    CSS.supports = (text) => !text.includes(':has');
  });
  await loadWithoutSample(page);
  await page.getByRole('button', { name: 'Try anyway' }).click();
  await expect(page.getByText('too old')).toHaveCount(0);
});
