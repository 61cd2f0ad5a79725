import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Session } from '../../src/tasks/session';
import { noteProgress, watchedElsewhere } from '../../src/tasks/watchdog';
import { never, outcome, pass, sleep } from '../support/fake-time';
import { localPool } from '../support/pool';

function rig(size = 2) {
  const log = { disposed: [], hangs: 0, tries: 0 };
  class Service {
    name = 'unnamed';
    setName(name: string) {
      this.name = name;
    }
    async getName(seconds = 0) {
      if (seconds) await sleep(seconds);
      return this.name;
    }
    async hang() {
      return ++log.tries > log.hangs ? this.name : never();
    }
    async read(pieces: number, secondsEach: number) {
      for (let i = 0; i < pieces; i++) await sleep(secondsEach).then(noteProgress);
      return 'read';
    }
    wait(seconds: number) {
      return watchedElsewhere(sleep(seconds).then(() => 'waited'));
    }
    dispose() {
      log.disposed.push(this.name);
    }
  }
  const pool = localPool({ service: async () => new Service(), broken: () => Promise.reject(new Error('404')) }, size);
  const open = (name: string, options = {}) =>
    new Session<Service>(pool, 'service', { setUp: (worker) => worker.setName(name), ...options });
  const running = () => pool.threads.filter(({ isRunning }) => isRunning).length;
  return { pool, open, log, running };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  const timers = vi.getTimerCount();
  vi.useRealTimers();
  expect(timers).toBe(0);
});

test('sessions share threads, keep their own objects, and the last one ends the threads', async () => {
  const { open, log, running } = rig();
  const [a, b] = [open('a'), open('b')];
  expect(running()).toBe(0);
  a.start();
  b.start();
  expect(await Promise.all([a, b].map((each) => each.tellAll((worker) => worker.getName())))).toEqual([
    ['a', 'a'],
    ['b', 'b'],
  ]);
  log.hangs = 1;
  const lost = outcome(a.call((worker) => worker.hang()));
  a.dispose();
  await pass(0);
  expect([lost.value, log.disposed, running()]).toEqual(['The work was ended.', ['a', 'a'], 2]);
  expect(await b.call((worker) => worker.getName())).toBe('b');
  b.dispose();
  await expect(b.call((worker) => worker.getName())).rejects.toThrow('ended');
  expect(running()).toBe(0);
});

test('a busy thread of its own takes the place of a shared one, and ends with its signal', async () => {
  const { open, log, running } = rig(3);
  const cancel = new AbortController();
  const [shared, own] = [open('shared'), open('own', { threads: 'own', signals: [cancel.signal] })];
  log.hangs = 1;
  const query = outcome(own.call((worker) => worker.hang()));
  await Promise.all(Array.from({ length: 9 }, (_, i) => shared.call((worker) => worker.getName(), i)));
  expect([shared.threadCount, running()]).toEqual([2, 3]);
  cancel.abort(new Error('cancelled'));
  await pass(0);
  expect([query.value, shared.threadCount, running()]).toEqual(['cancelled', 3, 2]);
});

test.each(['any', 'one', 'own'])('on %s thread, a call outlives a crash and a silent death', async (threads) => {
  const { pool, open } = rig();
  const call = outcome(open('a', { threads }).call((worker) => worker.getName(2)));
  await pass(1);
  pool.threads[0].crash();
  await pass(1);
  pool.threads[1].isSilent = true;
  await pass(25);
  expect([call.value, pool.threads.length]).toEqual(['a', 3]);
});

test('a call that waits for ever in a worker that answers pings is retried, then reported', async () => {
  const { open, log } = rig();
  const session = open('a');
  log.hangs = 1;
  const once = outcome(session.call((worker) => worker.hang()));
  await pass(32);
  expect(once.value).toBe('a');
  Object.assign(log, { hangs: Infinity, tries: 0 });
  const always = outcome(session.call((worker) => worker.hang()));
  await pass(220);
  expect([always.value, log.tries]).toEqual(['A background worker stopped: it made no progress.', 3]);
});

test('a set-up that never ends fails the call in the end', async () => {
  const { open, log } = rig();
  log.hangs = Infinity;
  const session = open('a', { setUp: (worker) => worker.hang() });
  const call = outcome(session.call((worker) => worker.hang()));
  await pass(220);
  expect(call.value).toBe('A background worker stopped: it made no progress.');
});

test('steady other work in its thread does not hide a stalled call, and is not lost with it', async () => {
  const { open, log } = rig(1);
  const [stuck, busy] = [open('stuck'), open('busy')];
  log.hangs = 1;
  const call = outcome(stuck.call((worker) => worker.hang()));
  const others = [];
  while (call.value === 'waiting' && others.length < 700) {
    others.push(busy.call((worker) => worker.read(2, 0.7)));
    await pass(1);
  }
  await pass(2);
  expect(call.value).toBe('stuck');
  expect(new Set(await Promise.all(others))).toEqual(new Set(['read']));
});

test('slow work is left alone, and so is a machine that slept', async () => {
  const { pool, open } = rig();
  const session = open('a');
  const reading = outcome(session.call((worker) => worker.read(100, 20)));
  await pass(2001);
  const waiting = outcome(session.call((worker) => worker.wait(2000)));
  await pass(2001);
  const sleeping = outcome(session.call((worker) => worker.getName(5)));
  await pass(2);
  vi.setSystemTime(Date.now() + 86_400_000);
  await pass(4);
  expect([reading.value, waiting.value, sleeping.value]).toEqual(['read', 'waited', 'a']);
  expect(pool.threads.every(({ isRunning }) => isRunning)).toBe(true);
});

test('an irreplaceable object ends its session when it is lost, even between calls', async () => {
  const { pool, open, running } = rig();
  const session = open('a', { threads: 'own', isIrreplaceable: true });
  await session.call((worker) => worker.getName());
  pool.threads[0].crash();
  await expect(session.call((worker) => worker.getName())).rejects.toThrow('A background worker stopped.');
  expect([session.hasEnded, running()]).toEqual([true, 0]);
});

test('code that cannot be loaded is tried three times and named', async () => {
  const { pool } = rig();
  const call = new Session<{ run(): void }>(pool, 'broken').call((worker) => worker.run());
  await expect(call).rejects.toThrow('its code could not be loaded (404)');
  expect(pool.threads).toHaveLength(3);
});
