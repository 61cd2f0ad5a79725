import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { chunkNbt } from '../support/chunks';
import { lodescope } from '../support/command';
import { folderOfFiles, under } from '../support/files';
import { regionBytes, worldFiles } from '../support/regions';
import { zipOf } from '../support/zip';

function floorOf(state: string, x: number, z: number, fields = {}) {
  const block = (_x: number, y: number) => (y === -5 ? state : undefined);
  return { x, z, nbt: chunkNbt({ x, z, block, biome: () => 'minecraft:desert', sections: [-1, -1], fields }) };
}

const LOG = 'minecraft:oak_log[axis=x]';
const CHUNKS = [floorOf(LOG, -1, -1), floorOf(LOG, -2, -1), floorOf('minecraft:stone', -3, -1, { Status: 'noise' })];
const WORLD = {
  ...worldFiles(CHUNKS, 'Isle'),
  'DIM-1/region/r.0.0.mca': regionBytes([floorOf('minecraft:netherrack', 0, 0)]),
};
const DAMAGED = { x: -9, z: -9, nbt: Uint8Array.of(1, 2, 3), compression: 3 };

test('info tells the same of a folder and its zip', async () => {
  const zip = join(folderOfFiles({ 'a b.zip': zipOf(under('saves/isle/', WORLD)) }), 'a b.zip');
  for (const path of [folderOfFiles(WORLD), zip]) {
    expect((await lodescope('info', path, '--json')).json()).toEqual({
      kind: 'world',
      format: 'anvil',
      name: 'Isle',
      version: '1.21.11',
      dimensions: [
        { id: 'minecraft:overworld', regions: 1, chunks: 3 },
        { id: 'minecraft:the_nether', regions: 1, chunks: 1 },
      ],
      problems: [],
    });
  }
  expect((await lodescope('info', zip)).out).toMatch(/^Isle: .*1.21.11\n[\s\S]*minecraft:overworld +1 +3\n/);
});

test('stats counts the finished chunks of one dimension', async () => {
  const path = folderOfFiles(WORLD);
  const counts = { chunks: 3, finishedChunks: 2, blocks: { 'minecraft:oak_log': 512 }, problems: [] };
  expect((await lodescope('--json', 'stats', path)).json()).toEqual({ dimension: 'minecraft:overworld', ...counts });
  for (const flags of [['--dimension', 'minecraft:the_nether'], ['--dimension=Nether'], ['--dimension', '-1']]) {
    expect((await lodescope('stats', path, ...flags)).out).toMatch(/minecraft:netherrack +256\n/);
  }
  expect(await lodescope('stats', path, '--dimension', 'end')).toMatchObject({ status: 1, out: '' });
});

test('block takes negative and fractional positions', async () => {
  const path = folderOfFiles(WORLD);
  const at = async (...position: string[]) => (await lodescope('block', path, ...position, '--json')).json();
  expect(await at('-1', '-5', '-16')).toEqual({ state: LOG, biome: 'minecraft:desert' });
  expect(await at('-0.5', '-4.2', '-.1')).toMatchObject({ state: LOG });
  expect(await at('-1', `${2 ** 32 - 5}`, '-1')).toMatchObject({ state: 'minecraft:air' });
  for (const x of [0, 2 ** 32 - 1]) expect(await at(`${x}`, '-5', '-1')).toBeNull();
});

test('a region file is placed by its chunks when its name does not say', async () => {
  const path = join(folderOfFiles({ 'my base.mca': WORLD['region/r.-1.-1.mca'] }), 'my base.mca');
  expect((await lodescope('block', path, '-1', '-5', '-1')).out).toBe(`${LOG} in minecraft:desert\n`);
});

test('damage is reported and is no failure, unless nothing is left', async () => {
  const path = folderOfFiles(worldFiles([...CHUNKS, DAMAGED]));
  const result = await lodescope('stats', path, '--json');
  const problems = [{ severity: 'error', file: 'region/r.-1.-1.mca', chunk: [-9, -9] }];
  expect([result.status, result.json()]).toMatchObject([0, { chunks: 4, finishedChunks: 2, problems }]);
  expect((await lodescope('stats', path)).err).toMatch(/^error: region\/r.-1.-1.mca: chunk -9, -9: /);
  expect((await lodescope('stats', folderOfFiles(worldFiles([DAMAGED])))).status).toBe(1);
  for (const command of ['info', 'stats']) {
    expect((await lodescope(command, folderOfFiles({ 'r.0.0.mca': 'not a region' }))).status).toBe(1);
  }
});

test('info reports the chunks that a cut-off file lost, as stats does', async () => {
  const path = folderOfFiles({ 'r.-1.-1.mca': WORLD['region/r.-1.-1.mca'].subarray(0, 3 * 4096 + 20) });
  const [info, stats] = [await lodescope('info', path, '--json'), await lodescope('stats', path, '--json')];
  expect([info.status, info.json().problems.length]).toEqual([0, 2]);
  expect(new Set(info.json().problems)).toEqual(new Set(stats.json().problems));
});

test('of several worlds it takes one and names the rest', async () => {
  const result = await lodescope('info', folderOfFiles({ ...under('a/', WORLD), ...under('b/', WORLD) }));
  expect(result).toMatchObject({ status: 0, err: expect.stringMatching(/This is a\/.* also holds b\//) });
});

test('text from a save cannot steer the terminal', async () => {
  const name = 'A\x1b[2J\x9b\nB\u202e';
  const path = folderOfFiles(worldFiles(CHUNKS, name));
  expect((await lodescope('info', path)).out).toContain('A\\u001b[2J\\u009b\\u000aB\\u202e: ');
  const result = await lodescope('info', path, '--json');
  expect([result.json().name, /^[ -~]*\n$/.test(result.out)]).toEqual([name, true]);
});

test('what cannot be read is status 1, with the cause on standard error', async () => {
  const folder = folderOfFiles({ 'w.rar': 'x' });
  for (const command of [['info'], ['stats'], []]) {
    const [missing, rar] = [join(folder, 'none'), join(folder, 'w.rar')];
    expect(await lodescope(...command, missing)).toMatchObject({
      status: 1,
      out: '',
      err: expect.stringContaining('not exist'),
    });
    expect(await lodescope(...command, rar)).toMatchObject({ status: 1, out: '', err: expect.stringContaining('RAR') });
  }
});

test.each([
  ['info', 'Missing PATH'],
  ['info a b', 'Unexpected "b"'],
  ['info a --constructor', 'Unknown option'],
  ['info a --json=1', 'takes no value'],
  ['stats a --dimension --json', 'needs a value'],
  ['block a 1 2', 'Missing Z'],
  ['block a 1 ~ 3', 'Y must be a number'],
  ['stat a', 'Unknown command'],
  ['--port 70000', 'from 0 to 65535'],
  ['-x', 'Unknown option'],
])('"%s" is wrong usage', async (line, message) => {
  expect(await lodescope(...line.split(' '))).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining(message),
  });
});

test('has help and a version', async () => {
  expect((await lodescope('--help')).out).toMatch(/lodescope \[PATH\] \[--port N\][\s\S]*lodescope block PATH X Y Z/);
  expect((await lodescope('stats', '-h')).out).toMatch(/^lodescope stats PATH/);
  expect(await lodescope('--version')).toMatchObject({ status: 0, out: `${version}\n` });
});
