import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { inputAt } from '../../src/cli/input';
import { OfferedTree } from '../../src/cli/server/offered-tree';
import { flashbackWalk } from '../formats/recording/flashback/writer';
import { entriesOf, walk } from '../formats/recording/stories';
import { lodescope } from '../support/command';
import { zipOf } from '../support/zip';

const folder = mkdtempSync(join(tmpdir(), 'lodescope-recording-'));
const entries = entriesOf(await walk());
const newer = zipOf({ ...entries, 'metaData.json': '{"protocol": 4242}' });
const zips = {
  'a.mcpr': zipOf(entries),
  'newer.mcpr': newer,
  'flashback.zip': zipOf((await flashbackWalk()).files()),
  'backup.zip': zipOf({ 'metadata.json': '{}', 'server.properties': 'rcon.password=x' }).subarray(0, -30),
};
for (const [name, bytes] of Object.entries({ ...entries, ...zips })) writeFileSync(join(folder, name), bytes);
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  ['a.mcpr', 'mcpr'],
  ['recording.tmcpr', 'mcpr'],
  ['flashback.zip', 'flashback'],
])('info describes %s', async (name, format) => {
  const { status, json } = await lodescope('info', join(folder, name), '--json');
  expect([status, json()]).toMatchObject([
    0,
    { kind: 'replay', format, protocol: 769, durationMs: 10_000, players: ['Builder_A'], problems: [] },
  ]);
});

it.each([
  [['--at', '2999'], 'minecraft:air'],
  [['--at', '3000'], 'minecraft:red_wool'],
  [[], 'minecraft:red_wool'],
  [['--dimension', 'overworld'], 'minecraft:red_wool'],
  [['--dimension', 'nether'], undefined],
])('block with %j', async (options, state) => {
  const { status, json } = await lodescope('block', join(folder, 'a.mcpr'), '3', '64', '6', '--json', ...options);
  expect([status, json()?.state]).toEqual([0, state]);
});

it("serves recordings, and no other zip that starts like Flashback's", async () => {
  const served = await (await OfferedTree.open(await inputAt(folder))).list();
  expect(served.map(({ path }) => path).sort()).toEqual([
    'a.mcpr',
    'flashback.zip',
    'metaData.json',
    'newer.mcpr',
    'recording.tmcpr',
  ]);
});

it('fails on an unknown protocol, and names it', async () => {
  expect(await lodescope('info', join(folder, 'newer.mcpr'))).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringContaining('protocol 4242'),
  });
});
