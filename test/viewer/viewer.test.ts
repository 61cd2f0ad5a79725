import { expect, onTestFinished, test, vi } from 'vitest';
import { chunkNbt } from '../support/chunks';
import { worldFiles } from '../support/regions';
import { newPool, viewerWith } from '../support/viewer';
import { zipOf } from '../support/zip';

function worldOf(block: string): File[] {
  const nbt = chunkNbt({ x: 0, z: 0, block: (_x, y) => (y < 9 ? block : undefined) });
  return [new File([zipOf(worldFiles([{ x: 0, z: 0, nbt }]))], 'world.zip')];
}

test('viewers on one pool each answer for their own world, and the last to end takes the threads along', async () => {
  const pool = newPool();
  const [first, second] = [viewerWith([], pool), viewerWith([], pool)];
  await Promise.all([first.api.open(worldOf('minecraft:stone')), second.api.open(worldOf('minecraft:sand'))]);
  expect((await first.api.blockAt(1, 8, 1)).state).toBe('minecraft:stone');
  first.viewer.dispose();
  expect((await second.api.blockAt(1, 8, 1)).state).toBe('minecraft:sand');
  second.viewer.dispose();
  expect(pool.threads.map(({ isRunning }) => isRunning)).toEqual([false, false]);
});

test('every feature is offered a drop, in order and after all have started', async () => {
  const calls = [];
  const feature = (name) =>
    class {
      async start() {
        calls.push(`${name} starts`);
      }
      async take(input) {
        calls.push(`${name} takes ${input.name}`);
        return name === 'b' ? [] : null;
      }
    };
  const { api } = viewerWith([feature('a'), feature('b')]);
  await api.open([new File(['hello'], 'notes.txt')]);
  expect(calls).toEqual(['a starts', 'b starts', 'a takes notes.txt', 'b takes notes.txt']);
  expect(api.problems()).toEqual([]);
});

test('the first feature with an answer gives the start view', async () => {
  const startingAt = (x) =>
    class {
      startView = () => x && { camera: { x, y: 90, z: 0, yaw: 0, pitch: 10 }, mode: 'fly', dimension: null };
    };
  const { api } = viewerWith([startingAt(null), startingAt(7), startingAt(9)]);
  await api.open(worldOf('minecraft:stone'));
  expect(api.getCamera()).toEqual({ x: 7, y: 90, z: 0, yaw: 0, pitch: 10 });
});

test('disposing ends the calls that wait, refuses later ones, and leaves no timer', async () => {
  vi.useFakeTimers({ shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const take = vi.fn(() => new Promise(() => {}));
  class NeverDone {
    take = take;
  }
  const { viewer, api } = viewerWith([NeverDone]);
  const waiting = [api.open(worldOf('minecraft:stone')), api.settled(), api.blockAt(0, 0, 0)];
  await vi.waitUntil(() => take.mock.calls.length > 0, 60_000);
  viewer.dispose();
  expect((await Promise.allSettled(waiting)).map(({ reason }) => reason?.message)).toEqual(
    Array(3).fill('the viewer has been disposed'),
  );
  expect(() => api.getCamera()).toThrow('disposed');
  await viewer.work.drained();
  expect(vi.getTimerCount()).toBe(0);
});

test('the time of day wraps, the cut is a whole block, and neither takes what is no number', () => {
  const { viewer, api } = viewerWith();
  api.setTimeOfDay(-1000);
  api.setCutY(-3.5);
  expect(viewer.state.getState()).toMatchObject({ timeOfDay: 23_000, cutY: -4 });
  expect(() => api.setTimeOfDay('noon')).toThrow('the time of day cannot be noon');
  expect(() => api.setCutY(Number.NaN)).toThrow(TypeError);
  api.setCutY(null);
  expect(viewer.state.getState().cutY).toBeNull();
});
