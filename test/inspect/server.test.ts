import { describe, expect, test } from 'vitest';
import { openTree } from '../../src/files/open-tree';
import { findDatabases } from '../../src/inspect/server/databases';
import { readServerFolder } from '../../src/inspect/server/server-folder';
import { specOf } from '../support/files';
import { levelDat } from '../support/level';
import { zipOf } from '../support/zip';

const read = async (files) => readServerFolder(await openTree(specOf(files)), 'srv/world/');
const pluginFrom = async (jar) => (await read({ 'srv/plugins/p.jar': zipOf(jar) })).plugins[0];
const needs = ({ dependencies }) =>
  dependencies.map(
    ({ name, isRequired, isMissing }) => `${name}${isRequired ? '!' : ''}${isMissing ? ' missing' : ''}`,
  );

const BUKKIT =
  'name: Shops\nversion: 1.10\napi-version: 1.20\ndepend: [Vault]\nsoftdepend:\n  - Claims\nlibraries:\n  - a:b:1\n';
const PAPER = `name: Claims
version: '2'
loader: c.Loader
bootstrapper: c.Boot
horizon:
  mixins: [mixins.claims.json]
dependencies:
  bootstrap:
    Shops: {load: BEFORE}
  server:
    Maps:
      required: false
    inner: {}
`;

describe('plugins', () => {
  test('Bukkit, Paper and nested Horizon plugins, and what they lack', async () => {
    const inner = zipOf({
      'horizon.plugin.json': '{"name":"Inner","mixins":["m.json"],"dependencies":{"minecraft":">=1.21"}}',
    });
    const claims = {
      'paper-plugin.yml': PAPER,
      'plugin.yml': 'name: Old',
      '.dependencies': 'x:y:1\r\n\r\n# no\r\n',
      'META-INF/jars/horizon/i.jar': inner,
    };
    const { plugins } = await read({
      'srv/plugins/shops.jar': zipOf({ 'plugin.yml': BUKKIT }),
      'srv/plugins/claims.jar': zipOf(claims),
      'srv/plugins/torn.jar': 'PK',
      'srv/plugins/.paper-remapped/shops.jar': zipOf({ 'plugin.yml': BUKKIT }),
      'other/plugins/vault.jar': zipOf({ 'plugin.yml': 'name: Vault' }),
    });
    expect(plugins).toMatchObject([
      {
        name: 'Claims',
        loader: 'c.Loader',
        bootstrapper: 'c.Boot',
        libraries: ['x:y:1'],
        mixins: ['mixins.claims.json'],
        nestedJars: ['META-INF/jars/horizon/i.jar'],
      },
      { name: 'Inner', mixins: ['m.json'] },
      { name: 'Shops', version: '1.10', apiVersion: '1.20', libraries: ['a:b:1'] },
      { name: 'torn.jar', failure: expect.any(String) },
    ]);
    expect(plugins.map(needs)).toEqual([['Shops!', 'Maps missing', 'inner!'], [], ['Vault! missing', 'Claims'], []]);
  });

  test('one without a name is not taken for a plugin', async () => {
    expect((await pluginFrom({ 'plugin.yml': '' })).failure).toBe('its plugin.yml gives no name');
  });

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${BUKKIT.replaceAll('\n', '\r\n')}`],
    ['a repeated key', `version: 0\n${BUKKIT}`],
    ['a quoted line that is not indented', `commands:\n  a:\n    usage: "one\ntwo"\n${BUKKIT}`],
  ])('plugin.yml with %s', async (_, text) => {
    const plugin = await pluginFrom({ 'plugin.yml': text });
    expect([plugin.name, plugin.version, ...needs(plugin)]).toEqual([
      'Shops',
      '1.10',
      'Vault! missing',
      'Claims missing',
    ]);
  });
});

test('data packs: listed, on disk, missing and from plugins', async () => {
  const meta = '{"pack":{"description":{"text":"Hills"}}}';
  const DataPacks = {
    Enabled: ['vanilla', 'file/hills.zip', 'file/gone', 'Shops/goods'],
    Disabled: ['trade_rebalance'],
  };
  const { dataPacks } = await read({
    'srv/world/level.dat': levelDat('World', { DataPacks }),
    'srv/world/datapacks/hills.zip': zipOf({ 'pack.mcmeta': meta }),
    'srv/world/datapacks/new/pack.mcmeta': meta,
    'srv/plugins/a.jar': zipOf({ 'plugin.yml': BUKKIT }),
    'srv/plugins/b.jar': zipOf({ 'plugin.yml': 'name: Caves', 'pack/pack.mcmeta': meta, 'pack/data/a.json': '{}' }),
  });
  expect(dataPacks.map((pack) => Object.values(pack).filter(Boolean).join(' '))).toEqual([
    'vanilla enabled built-in',
    'file/hills.zip enabled disk Hills',
    'file/gone enabled missing',
    'Shops/goods enabled plugin Shops',
    'trade_rebalance disabled built-in',
    'file/new unlisted disk Hills',
    'Caves/pack unlisted plugin Caves',
  ]);
});

test('databases are known by their content, and a filled -wal file is warned of', async () => {
  const database = 'SQLite format 3\0'.padEnd(512);
  const files = {
    'a.db': database,
    'a.db-wal': 'x'.repeat(100),
    'b.data': database,
    'b.data-wal': '',
    'h2.mv.db': 'H:2'.padEnd(512),
  };
  const found = await findDatabases(await openTree(specOf(files)));
  expect(found.map(({ path, warning }) => [path, warning])).toEqual([
    ['a.db', expect.stringContaining('a.db-wal')],
    ['b.data', null],
  ]);
});
