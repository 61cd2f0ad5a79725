import { expect, test } from 'vitest';
import { sampleWorld } from '../../src/formats/sample/sample-world';
import { TerrainWorker } from '../../src/stream/terrain-worker';
import { NO_FILES } from '../../src/world/world';

const job = { kind: 'blocks', tile: { level: 0, x: 0, z: 0 }, isNear: true, knownHashes: null } as const;
const [dimension] = sampleWorld.dimensions;
const sample = { kind: 'save', files: NO_FILES, world: sampleWorld, dimension, showUnfinished: false } as const;

test.each([
  ['before its job has begun', async () => {}],
  ['while its job waits', (port) => new Promise((resolve) => port.once('message', resolve))],
])('a job ends when a recording that no longer answers is left %s', async (_, moment) => {
  const { port1, port2 } = new MessageChannel();
  const worker = new TerrainWorker();
  worker.configure({ source: { kind: 'port', port: port2, beneath: null } });
  const running = worker.run(job);
  await moment(port1);
  worker.configure({ source: sample });
  expect(await running).toMatchObject({ chunksRead: 0, problems: [] });
  port1.close();
});

test('reads that were cut off are not problems of the save', async () => {
  const worker = new TerrainWorker();
  worker.configure({ source: sample });
  const running = worker.run(job);
  worker.configure({ source: { ...sample, showUnfinished: true } });
  expect((await running).problems).toEqual([]);
});
