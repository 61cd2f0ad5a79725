import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BlobTree } from '../../src/files/blob-tree';
import { openUrl } from '../../src/files/url-tree';
import { PortSource } from '../../src/stream/column-port';
import { noteProgress } from '../../src/tasks/watchdog';
import { WorkQueue } from '../../src/viewer/work-queue';
import { never, outcome, pass, sleep } from '../support/fake-time';
import { viewerWith } from '../support/viewer';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  const timers = vi.getTimerCount();
  vi.useRealTimers();
  vi.unstubAllGlobals();
  expect(timers).toBe(0);
});

/** A file whose reads take these times in turn, and then for ever. */
function fileTaking(...seconds: number[]) {
  const arrayBuffer = vi.fn(() =>
    seconds.length > 0 ? sleep(seconds.shift()).then(() => new ArrayBuffer(3)) : never(),
  );
  const tree = new BlobTree([{ path: 'r.0.0.mca', file: { size: 3, slice: () => ({ arrayBuffer }) } }]);
  return { arrayBuffer, read: () => outcome(tree.read('r.0.0.mca').then(({ length }) => length)) };
}

test('a read of a dropped file that never answers is made three times, named, and then fails at once', async () => {
  const { read, arrayBuffer } = fileTaking();
  const first = read();
  await pass(75);
  const second = read();
  await pass(0);
  expect([first.value, second.value]).toEqual(['r.0.0.mca does not answer.', 'r.0.0.mca does not answer.']);
  expect(arrayBuffer).toHaveBeenCalledTimes(3);
});

test('whichever attempt answers first counts', async () => {
  const [slow, lost] = [fileTaking(50).read(), fileTaking(99, 1).read()];
  await pass(13);
  expect([slow.value, lost.value]).toEqual(['waiting', 3]);
  await pass(90);
  expect(slow.value).toBe(3);
});

test('a read that may be queued behind others, or whose machine slept, is not given up', async () => {
  const { read, arrayBuffer } = fileTaking(150);
  const queued = read();
  for (let second = 0; second < 151; second++) await pass(1).then(noteProgress);
  const asleep = fileTaking(5).read();
  await pass(2);
  vi.setSystemTime(Date.now() + 86_400_000);
  await pass(4);
  expect([queued.value, asleep.value, arrayBuffer.mock.calls.length]).toEqual([3, 3, 1]);
});

/** Each request in turn gets a body whose bytes come at these gaps, or no answer. */
function serve(...bodies: number[][]) {
  const signals: AbortSignal[] = [];
  vi.stubGlobal('fetch', async (_url, { signal }) => {
    const gaps = bodies[signals.push(signal) - 1] ?? (await never());
    const pull = async (out) => {
      if (gaps.length === 0) return out.close();
      await (gaps[0] === Infinity ? never() : sleep(gaps.shift()));
      out.enqueue(new Uint8Array(1));
    };
    return new Response(new ReadableStream({ pull }), { status: 206 });
  });
  const read = async (name: string) => (await (await openUrl('http://127.0.0.1/')).read(name)).length;
  return { signals, read: (name: string) => outcome(read(name)) };
}

test('a slow download takes as long as it needs, and one that stops halfway is made again', async () => {
  const { read, signals } = serve([1, Infinity], Array(40).fill(15));
  const download = read('slow');
  await pass(650);
  expect([download.value, signals.length]).toEqual([40, 2]);
});

test('a server that never answers is named, and its connections are freed', async () => {
  const { read, signals } = serve();
  const download = read('dead');
  await pass(145);
  expect(download.value).toBe('http://127.0.0.1/dead does not answer.');
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true]);
});

test('a recording whose thread has died is named', async () => {
  const port = { postMessage() {}, addEventListener() {} };
  const read = outcome(new PortSource(port, null, new AbortController().signal).read([[0, 0]], () => {}));
  await pass(145);
  expect(read.value).toBe('The recording does not answer.');
});

test('waiting for terrain that never comes ends with an error, or with the viewer', async () => {
  const { viewer } = viewerWith();
  await pass(1);
  const stalled = outcome(viewer.terrain.nextSettled());
  await pass(125);
  const disposed = outcome(viewer.terrain.nextSettled());
  viewer.dispose();
  await pass(0);
  expect([stalled.value, disposed.value]).toEqual([expect.stringContaining('stalled'), 'the viewer has been disposed']);
});

test('a task that waits for ever on an idle page is given up, and the next one runs', async () => {
  const queue = new WorkQueue();
  const honest = outcome(queue.inTurn(() => sleep(500).then(() => 'honest')));
  const [stuck, next] = [outcome(queue.inTurn(never)), outcome(queue.inTurn(async () => 'next'))];
  for (let second = 0; second < 500; second++) await pass(1).then(noteProgress);
  await pass(125);
  expect([honest.value, stuck.value, next.value]).toEqual(['honest', expect.stringContaining('stalled'), 'next']);
  expect(queue.isIdle).toBe(true);
});
