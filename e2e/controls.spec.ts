import { cameraOf, expectAccessible, open, openTab } from './support/page';
import { expect, test } from './support/test';
import { GROUND, smallWorld } from './support/worlds';

// Without coasting and glides, each gesture has ended when its last event is handled.
test.use({ contextOptions: { reducedMotion: 'reduce' }, deviceScaleFactor: 0.5 });

/** How the camera changed over an action. */
async function changeBy(page, action) {
  const before = await cameraOf(page);
  await action();
  const after = await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await lodescope.settled();
    return lodescope.getCamera();
  });
  return Object.fromEntries(Object.keys(after).map((key) => [key, after[key] - before[key]]));
}

/** Opens the meadow on the map, looking down towards +Z. */
async function openMeadow(page) {
  await open(page, smallWorld());
  await page.evaluate((hash) => location.assign(hash), `#at=32,${GROUND + 21},12,0,50`);
  await expect.poll(() => cameraOf(page)).toMatchObject({ z: 12, pitch: 50 });
}

test('mouse and keys steer the map and fly', async ({ page }) => {
  await page.setViewportSize({ width: 660, height: 400 });
  await openMeadow(page);
  const drag = (right, down, button = 'left') =>
    changeBy(page, async () => {
      await page.mouse.move(330, 200);
      await page.mouse.down({ button });
      await page.mouse.move(330 + right, 200 + down, { steps: 2 });
      await page.mouse.up({ button });
    });
  const press = (key) => changeBy(page, () => page.keyboard.press(key, { delay: 60 }));

  await test.step('map', async () => {
    const panned = await drag(60, 0);
    expect(panned).toMatchObject({ y: 0, yaw: 0, pitch: 0 });
    expect(panned.x).toBeCloseTo(5.5, 0);
    expect((await changeBy(page, () => page.mouse.wheel(0, -100))).y).toBeLessThan(-4);
    expect((await press('KeyW')).z).toBeGreaterThan(0);
    expect(await drag(40, -20, 'right')).toMatchObject({ yaw: 10, pitch: -5 });
    await press('KeyN');
    expect(Math.abs((await cameraOf(page)).yaw)).toBeCloseTo(180);
  });

  await test.step('keys typed in a field do not steer', async () => {
    await page.keyboard.press('KeyG');
    const typed = await changeBy(page, () => page.keyboard.type('wasd fh'));
    expect(Object.values(typed)).toEqual([0, 0, 0, 0, 0]);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText('Type X and Z');
    await page.getByRole('textbox').fill('/tp @s 20 ~ 44');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(page.getByRole('region', { name: 'Readout' })).toContainText(/X (19|20) Y \d+ Z 4[34]/);
  });

  await test.step('fly', async () => {
    await page.getByRole('radio', { name: 'Fly' }).click();
    await expect(page.locator('canvas#view')).toBeFocused();
    expect((await press('Space')).y).toBeGreaterThan(0);
    const looked = await drag(0, 40);
    expect(looked).toMatchObject({ x: 0, y: 0, z: 0 });
    expect(looked.pitch).toBeCloseTo(-7);

    await page.mouse.dblclick(330, 240);
    await expect(page.locator('.crosshair')).toBeVisible();
    expect((await changeBy(page, () => page.mouse.move(400, 240))).yaw).not.toBe(0);
    await page.keyboard.press('KeyF');
    await expect(page.getByRole('radio', { name: 'Map' })).toBeChecked();
    await expect(page.locator('.crosshair')).toHaveCount(0);
  });

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Orbit and tilt');
  await expectAccessible(page);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test('fingers pan, pinch, twist and tilt, and the sidebar is a sheet', async ({ page }) => {
    await openMeadow(page);
    const session = await page.context().newCDPSession(page);
    /** Each finger is [x, y, x at the end, y at the end]. */
    const swipe = (...fingers) =>
      changeBy(page, async () => {
        for (const share of [0, 0.2, 0.6, 1]) {
          const touchPoints = fingers.map(([x, y, toX, toY]) => ({
            x: x + (toX - x) * share,
            y: y + (toY - y) * share,
          }));
          await session.send('Input.dispatchTouchEvent', { type: share ? 'touchMove' : 'touchStart', touchPoints });
        }
        await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      });

    expect((await swipe([195, 350, 195, 450])).z).toBeGreaterThan(3);
    expect((await swipe([145, 350, 95, 350], [245, 350, 295, 350])).y).toBeCloseTo(-10, 0);
    expect((await swipe([115, 350, 135, 290], [275, 350, 255, 410])).yaw).toBeCloseTo(-45, 0);
    expect((await swipe([120, 350, 120, 430], [260, 350, 260, 430])).pitch).toBeCloseTo(20, 0);

    await openTab(page, 'View');
    const sheet = await page.getByRole('complementary').boundingBox();
    expect(sheet.width).toBeGreaterThan(360);
    expect(sheet.y).toBeGreaterThan(250);
    // Or the middle of the view, where every journey ends, would be behind it.
    expect((await page.locator('#view').boundingBox()).height).toBeLessThan(sheet.y + 16);
    for (const tab of await page.getByRole('tab').all()) await expect(tab).toBeInViewport({ ratio: 1 });
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Close the sidebar' }).tap();
    await expect(page.getByRole('tabpanel')).toHaveCount(0);
  });
});
