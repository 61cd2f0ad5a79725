import { expect, test } from 'vitest';
import { bedrockMeadow } from '../../support/bedrock';
import { lodescope } from '../../support/command';
import { folderOfFiles } from '../../support/files';
import { contentsOf } from '../../support/folder-contents';

test('the command describes, counts and queries a Bedrock world, and leaves it as it was', async () => {
  const folder = folderOfFiles(bedrockMeadow('lime'));
  const before = contentsOf(folder);
  const ask = async (command: string, ...args: string[]) =>
    (await lodescope(command, folder, ...args, '--json')).json();

  expect(await ask('info')).toMatchObject({
    kind: 'world',
    format: 'bedrock',
    dimensions: [{ id: 'minecraft:overworld', regions: 1, chunks: 16 }],
    problems: [],
  });
  expect(JSON.stringify(await ask('stats'))).toContain(`"minecraft:lime_concrete":${64 * 64 * 9 - 1}`);
  expect(await ask('block', '1', '1', '1')).toEqual({
    state: 'minecraft:lime_concrete',
    stored: 'minecraft:concrete[color=lime]',
    biome: 'minecraft:plains',
  });
  const query = 'select id, count, holder from items union all select id, name, x from entities';
  expect((await lodescope('sql', folder, query, '--csv')).out.trim().split(/\r?\n/).slice(1)).toEqual([
    'minecraft:emerald,5,minecraft:chest',
    'minecraft:pig,Truffle,40',
  ]);
  expect(contentsOf(folder)).toEqual(before);
});
