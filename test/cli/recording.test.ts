import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { entriesOf, walk } from '../formats/recording/stories';
import { lodescope } from '../support/command';
import { zipOf } from '../support/zip';

const folder = mkdtempSync(join(tmpdir(), 'lodescope-recording-'));
const entries = entriesOf(await walk());
const newer = zipOf({ ...entries, 'metaData.json': '{"protocol": 4242}' });
for (const [name, bytes] of Object.entries({ ...entries, 'a.mcpr': zipOf(entries), 'newer.mcpr': newer }))
  writeFileSync(join(folder, name), bytes);
afterAll(() => rmSync(folder, { recursive: true }));

it.each(['a.mcpr', 'recording.tmcpr'])('info describes %s', async (name) => {
  const { status, json } = await lodescope('info', join(folder, name), '--json');
  expect([status, json()]).toMatchObject([
    0,
    { kind: 'replay', protocol: 769, durationMs: 10_000, players: ['Builder_A'], problems: [] },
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

it('fails on an unknown protocol, and names it', async () => {
  expect(await lodescope('info', join(folder, 'newer.mcpr'))).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringContaining('protocol 4242'),
  });
});
