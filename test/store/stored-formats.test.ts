// The samples here are what version 1 stored. Users' browsers hold them, so add new ones and never change these.
import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { beforeEach, expect, test, vi } from 'vitest';
import { readBookmarks } from '../../src/features/inspect/bookmarks';
import { loadPreferences, NO_PREFERENCES, savePreferences } from '../../src/features/live/preferences';
import { loadStack, saveStack } from '../../src/features/packs/pack-storage';
import { parseStored, STORAGE_KEY } from '../../src/features/presets/stored-settings';
import { Library } from '../../src/features/shaders/library';
import { rememberedPatch, rememberPatch } from '../../src/features/shaders/remembered';
import { openTree } from '../../src/files/open-tree';
import { subjectOf } from '../../src/viewer/saves';
import { zipped } from '../support/packs';

const texts = new Map<string, string>();
vi.stubGlobal('localStorage', { getItem: (key) => texts.get(key) ?? null, setItem: texts.set.bind(texts) });
beforeEach(() => {
  texts.clear();
  vi.stubGlobal('indexedDB', new IDBFactory());
});

const create = async (name, version, upgrade) => (await openDB(name, version, { upgrade })).close();

test('settings and presets of version 1 open', () => {
  const settings = `{"viewDistance":48,"preset":"PERFORMANCE","customMode":true,"renderRadiusScale":0.5,
    "enableVerticalRange":true,"verticalRange":7,"detail":2,"resolutionScale":0.5,"fov":90,"haze":0,"memoryBudget":128}`;
  texts.set(
    'lodescope.settings.1',
    `{"version":1,"settings":${settings},"presets":[{"name":"Laptop","settings":${settings}}]}`,
  );
  expect(parseStored(localStorage.getItem(STORAGE_KEY))).toMatchObject({
    settings: JSON.parse(settings),
    presets: [{ name: 'Laptop', settings: JSON.parse(settings) }],
  });
});

test('bookmarks of version 1 open', () => {
  const bookmark = `{"id":"1","name":"Home","world":{"key":"k","name":"W"},"dimension":"minecraft:the_nether",
    "camera":{"x":1,"y":2,"z":3,"yaw":4,"pitch":5},"mode":"fly","cutY":72}`;
  texts.set('lodescope.bookmarks', `{"version":1,"bookmarks":[${bookmark}]}`);
  expect(readBookmarks(localStorage)).toMatchObject([JSON.parse(bookmark)]);
});

test('a world keeps the key that its bookmarks and links hold', () => {
  const dimensions = [{ id: 'minecraft:overworld', regions: [{ x: -1, z: 2, size: 8192 }] }];
  const keyOf = (spawn) => subjectOf({ world: { name: 'W', spawn, dimensions }, files: {} }).key;
  expect([keyOf({ x: 1, y: 64, z: -3 }), keyOf(null)]).toEqual(['W|1|64|-3', 'W|-1,2,8192']);
});

const CHOICES = [
  {
    key: 'lodescope.shader',
    sample: '{"version":1,"chosen":"night"}',
    value: 'night',
    none: null,
    read: rememberedPatch,
    write: () => rememberPatch('night'),
  },
  {
    key: 'lodescope.server.files/world/',
    sample: '{"version":1,"radius":64,"rate":200}',
    value: { radius: 64, rate: 200 },
    none: NO_PREFERENCES,
    read: () => loadPreferences('files/world/'),
    write: () => savePreferences('files/world/', { radius: 64, rate: 200 }),
  },
];

test.each(CHOICES)('$key of version 1 opens, and a damaged one is replaced', ({ key, sample, value, ...choice }) => {
  texts.set(key, sample);
  expect(choice.read()).toEqual(value);
  for (const damaged of ['{"ver', 'null']) {
    texts.set(key, damaged);
    expect(choice.read()).toEqual(choice.none);
    choice.write();
    expect(texts.get(key)).toBe(sample);
  }
});

test.each(CHOICES)('$key of a newer version is neither read nor written over', ({ key, sample, none, read, write }) => {
  const newer = sample.replace('"version":1', '"version":2');
  texts.set(key, newer);
  write();
  expect([read(), texts.get(key)]).toEqual([none, newer]);
});

test('packs and mappings of version 1 open', async () => {
  const file = new Blob([zipped({ 'pack.mcmeta': {} })]);
  const tree = { kind: 'zip', path: 'a.zip', parent: { kind: 'files', files: [{ path: 'a.zip', file }] } };
  const source = { name: 'a.zip', tree, root: '' };
  const pack = { id: 'p', source, kind: 'resources', description: 'A', icon: null, enabled: true };
  const mappings = [{ from: 'mod:lamp[lit=true]', to: 'minecraft:glowstone', stateForState: false }];
  await create('lodescope-packs', 1, (database) => {
    database.createObjectStore('packs', { keyPath: 'id' }).put(pack);
    database.createObjectStore('lists').put({ order: [{ id: 'p', enabled: false }], mappings }, 'current');
  });
  const stack = await loadStack();
  expect(stack).toMatchObject({ packs: [{ id: 'p', kind: 'resources', description: 'A', enabled: false }], mappings });
  expect(await (await openTree(stack.packs[0].source.tree)).list()).toMatchObject([{ path: 'pack.mcmeta' }]);
});

test('shader packs and edits of version 1 open', async () => {
  const pack = { name: 'Mine', texts: new Map([['voxy.json', '{}']]), assets: new Map() };
  const edits = new Map([['voxy_opaque.glsl', '// edited']]);
  await create('lodescope-shaders', 1, (database) => {
    database.createObjectStore('packs').put(pack, 'pack:Mine');
    const store = database.createObjectStore('edits');
    for (const id of ['pack:Mine', 'default']) store.put(edits, id);
  });
  const library = new Library(true, () => {});
  await library.load();
  expect([library.names, await library.get('pack:Mine')]).toEqual([['Mine'], { pack, edits }]);
  expect((await library.get('default')).edits).toEqual(edits);
});

test('databases of a newer version are left alone, and the user is told', async () => {
  const names = ['lodescope-packs', 'lodescope-shaders'];
  for (const name of names) await create(name, 2, (database) => database.createObjectStore('packs').put('kept', 'p'));
  await expect(saveStack({ packs: [], mappings: [] })).rejects.toThrow('newer Lodescope');
  const onUnsaved = vi.fn();
  await new Library(true, onUnsaved).remove('p');
  expect(onUnsaved.mock.lastCall[0].message).toContain('newer Lodescope');
  for (const name of names) expect(await (await openDB(name)).get('packs', 'p')).toBe('kept');
});
