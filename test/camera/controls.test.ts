import { afterEach, describe, expect, test, vi } from 'vitest';
import { FlyControls } from '../../src/camera/fly-controls';
import { GestureTracker, wheelZoom } from '../../src/camera/gestures';
import { HeldKeys } from '../../src/camera/keys';
import { MapControls } from '../../src/camera/map-controls';
import { distanceTo } from '../../src/camera/motion';
import { Mount } from '../../src/camera/mount';

const GROUND = 64;
const FAR = 29_999_000;

/** Controls over flat ground, far from the origin, facing +Z. */
function setUp(Controls, start = {}, groundY = (_x, _z) => GROUND) {
  let camera = { x: FAR, y: 164, z: 0, yaw: 0, pitch: 50, ...start };
  const castRay = (from, ray) => (ray[1] < 0 ? from.map((v, i) => v + (ray[i] * (GROUND - from[1])) / ray[1]) : null);
  const surroundings = { castRay, groundY, topY: () => 320, fov: () => 70, requestFrame() {} };
  const place = (next) => {
    camera = next;
  };
  const mount = new Mount({ clientWidth: 800, clientHeight: 600 }, surroundings, () => camera, place);
  const controls = new Controls(mount);
  const keys = new HeldKeys();
  const run = (seconds, rate = 60) => {
    let moving = false;
    for (let frame = 0; frame < seconds * rate; frame++) {
      moving = controls.step(1 / rate, keys);
      keys.endFrame();
    }
    return moving;
  };
  return { mount, controls, keys, run, hand: new GestureTracker(() => controls) };
}

const expectSamePoint = (a, b) => {
  for (const i of [0, 1, 2]) expect(a[i]).toBeCloseTo(b[i], 4);
};

function flick(hand) {
  hand.down(1, [400, 300], false);
  for (let i = 1; i <= 5; i++) hand.move(1, [400 + i * 20, 300], i * 16);
  hand.up(1, 80);
}

afterEach(() => vi.unstubAllGlobals());

describe('map controls', () => {
  test('the ground stays under the hand', () => {
    const { mount, hand, run } = setUp(MapControls);
    const held = mount.pointAt([200, 200]);
    hand.down(1, [200, 200], false);
    hand.move(1, [300, 250], 10);
    hand.move(1, [650, 500], 20);
    expect(hand.up(1, 500)).toBe(false);
    expect(run(0.1)).toBe(false);
    expectSamePoint(mount.pointAt([650, 500]), held);
  });

  test('a trembling press is a click and moves nothing', () => {
    const { mount, hand } = setUp(MapControls);
    const before = mount.camera();
    hand.down(1, [200, 200], false);
    hand.move(1, [202, 201], 10);
    expect(hand.up(1, 20)).toBe(true);
    expect(mount.camera()).toBe(before);
  });

  test('a flick coasts the same way and comes to rest', () => {
    const { mount, hand, run } = setUp(MapControls);
    flick(hand);
    const released = mount.camera().x;
    expect(run(3)).toBe(false);
    expect(released).toBeGreaterThan(FAR);
    expect(mount.camera().x).toBeGreaterThan(released + 20);
  });

  test('with reduced motion nothing coasts', () => {
    vi.stubGlobal('matchMedia', () => ({ matches: true }));
    const { mount, hand, run } = setUp(MapControls);
    flick(hand);
    const released = mount.camera();
    run(1);
    expect(mount.camera()).toEqual(released);
  });

  test('dragging the sky moves a sane way', () => {
    const { mount, hand } = setUp(MapControls, { pitch: 0 });
    hand.down(1, [400, 100], false);
    hand.move(1, [400, 200], 10);
    expect(mount.camera().z).toBeGreaterThan(10);
    expect(mount.camera().z).toBeLessThan(1000);
  });

  test.each([10, 144])('zoom goes to the cursor, equally far at %i frames a second', (rate) => {
    const { mount, controls, run } = setUp(MapControls);
    const aim = mount.pointAt([100, 450]);
    const distance = distanceTo(mount.camera(), aim);
    controls.zoom([100, 450], -Math.LN2);
    expect(run(2, rate)).toBe(false);
    expectSamePoint(mount.pointAt([100, 450]), aim);
    expect(distanceTo(mount.camera(), aim)).toBeCloseTo(distance / 2, 4);
  });

  test('two fingers that part and twist zoom in and turn the ground with them', () => {
    const { mount, hand } = setUp(MapControls, { pitch: 90 });
    const held = [mount.pointAt([350, 300]), mount.pointAt([450, 300])];
    hand.down(1, [350, 300], false);
    hand.down(2, [450, 300], false);
    hand.move(1, [340, 290], 1);
    hand.move(2, [460, 310], 2);
    expectSamePoint(mount.pointAt([340, 290]), held[0]);
    expectSamePoint(mount.pointAt([460, 310]), held[1]);
    expect([hand.up(1, 3), hand.up(2, 4)]).toEqual([false, false]);
  });

  test('two fingers pushed up tilt towards the horizon, round the point looked at', () => {
    const { mount, hand } = setUp(MapControls);
    const looked = mount.pointAt([400, 300]);
    hand.down(1, [300, 400], false);
    hand.down(2, [500, 400], false);
    for (let y = 390; y >= 320; y -= 10) for (const id of [1, 2]) hand.move(id, [100 + id * 200, y], 0);
    expect(mount.camera().pitch).toBeCloseTo(30);
    expectSamePoint(mount.pointAt([400, 300]), looked);
  });

  test.each([
    ['rides over a hill', (_x, z) => (z > 50 ? 300 : GROUND), 301.5],
    ['stays under a roof', () => 300, 164],
  ])('the camera %s', (_name, groundY, y) => {
    const { mount, keys, run } = setUp(MapControls, {}, groundY);
    keys.press('KeyW');
    run(1);
    expect(mount.camera().y).toBe(y);
  });
});

describe('fly controls', () => {
  const flown = (start, ...codes) => {
    const { mount, keys, run } = setUp(FlyControls, start);
    for (const code of codes) keys.press(code);
    run(1);
    for (const code of codes) keys.release(code);
    expect(run(2)).toBe(false);
    return mount.camera();
  };

  test('W flies level towards the yaw, D to the right and Space up', () => {
    expect(flown({ yaw: 90, y: 64 }, 'KeyW').x - FAR).toBeCloseTo(-11, 0);
    expect(flown({ y: 64 }, 'KeyD').x - FAR).toBeCloseTo(-11, 0);
    expect(flown({}, 'KeyW').y).toBe(164);
    expect(flown({}, 'Space').y).toBeGreaterThan(200);
  });

  test('speed follows height', () => {
    expect(flown({ y: 1064 }, 'KeyW').z / flown({ y: 66 }, 'KeyW').z).toBeGreaterThan(50);
  });

  test('a tap between two frames still moves', () => {
    const { mount, keys, run } = setUp(FlyControls);
    keys.press('KeyW');
    keys.release('KeyW');
    run(1);
    expect(mount.camera().z).toBeGreaterThan(0.5);
  });
});

test('a wheel notch zooms alike whether counted in pixels or lines', () => {
  const pixels = wheelZoom({ deltaY: 100, deltaMode: 0, ctrlKey: false });
  expect(wheelZoom({ deltaY: 3, deltaMode: 1, ctrlKey: false })).toBeCloseTo(pixels, 2);
});

describe('without perspective', () => {
  function flatMap() {
    const map = setUp(MapControls, { yaw: 45, pitch: 35 });
    map.mount.flatDistance = map.mount.distanceAhead(map.mount.camera());
    return map;
  }

  test('the view is as large as a perspective one is at the ground in its middle', () => {
    const distance = 100 / Math.sin((35 * Math.PI) / 180);
    expect(flatMap().mount.lens().height).toBeCloseTo(2 * distance * Math.tan((35 * Math.PI) / 180));
  });

  test('a point of the ground projects back to the pixel that it lies under', () => {
    const { mount } = flatMap();
    const screen = mount.screen();
    // At the foot of the view the ground lies behind the camera.
    for (const pixel of [
      [30, 20],
      [700, 599],
    ]) {
      expect(screen.toPixel(screen.toView(mount.pointAt(pixel)))).toEqual(pixel.map((at) => expect.closeTo(at, 3)));
    }
  });

  test('dragged ground stays under the hand, at the same scale', () => {
    const { mount, hand } = flatMap();
    const [held, lens] = [mount.pointAt([200, 150]), mount.lens()];
    hand.down(1, [200, 150], false);
    hand.move(1, [610, 480], 0);
    expectSamePoint(mount.pointAt([610, 480]), held);
    expect(mount.lens()).toEqual(lens);
  });

  test('zooming changes the scale round the cursor', () => {
    const { mount, controls, run } = flatMap();
    const [anchor, { height }] = [mount.pointAt([650, 100]), mount.lens()];
    controls.zoom([650, 100], -Math.LN2);
    run(2);
    expectSamePoint(mount.pointAt([650, 100]), anchor);
    expect(mount.lens().height).toBeCloseTo(height / 2);
  });
});
