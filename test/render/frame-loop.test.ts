import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FrameLoop } from '../../src/render/frame-loop';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** A loop that always wants another frame, on a display that refreshes every `refreshMs`, for one second. */
function framesInASecond(refreshMs: number, gpuMs: number) {
  let waiting = null;
  vi.stubGlobal('requestAnimationFrame', (callback) => {
    waiting = callback;
    return 1;
  });
  vi.stubGlobal('cancelAnimationFrame', (id) => {
    if (id) waiting = null;
  });
  let busyUntil = 0;
  let mostAheadMs = 0;
  const gl = {
    UNSIGNALED: 'unsignaled',
    fenceSync() {
      busyUntil = Math.max(busyUntil, performance.now()) + gpuMs;
      mostAheadMs = Math.max(mostAheadMs, busyUntil - performance.now());
      return { doneAt: busyUntil };
    },
    getSyncParameter: ({ doneAt }) => (performance.now() < doneAt ? 'unsignaled' : 'signaled'),
    isContextLost: () => false,
    isSync: () => false,
    flush() {},
  };
  let frames = 0;
  const loop = new FrameLoop(gl, () => {
    frames++;
    loop.request();
    return true;
  });
  loop.request();
  for (let ms = 0; ms < 1000; ms += refreshMs) {
    const callback = waiting;
    waiting = null;
    callback?.();
    vi.advanceTimersByTime(refreshMs);
  }
  loop.dispose();
  return { frames, mostAheadMs, costMs: loop.takeCostMs(), timers: vi.getTimerCount() };
}

test('a fast GPU keeps up with a display that refreshes faster than a timer can', () => {
  expect(framesInASecond(2, 1)).toMatchObject({ frames: 500, timers: 0 });
});

test('a slow GPU is never given more than two frames, and its time for one is known', () => {
  const { frames, mostAheadMs, costMs } = framesInASecond(10, 100);
  expect([frames, mostAheadMs, costMs]).toEqual([11, expect.closeTo(200, -1.5), expect.closeTo(100, -1.3)]);
});
