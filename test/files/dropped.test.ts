import { expect, test } from 'vitest';
import { filesFromDrop, refreshTree, treeOfFiles } from '../../src/files/dropped';
import { isFileChanged } from '../../src/files/errors';
import { openTree } from '../../src/files/open-tree';
import { decodeText } from '../../src/files/text';

/** A folder is an object, and a file its text. Behaves as a browser's entry, a hundred children a call. */
function entryOf(parent: object, name: string, folder = '') {
  const fullPath = `${folder}/${name}`;
  const isFile = typeof parent[name] === 'string';
  const createReader = () => {
    const left = Object.keys(parent[name]).map((child) => entryOf(parent[name], child, fullPath));
    return { readEntries: (done) => done(left.splice(0, 100)) };
  };
  const file = (done, fail) => (name in parent ? done(new File([parent[name]], name, { lastModified: 1 })) : fail());
  return { name, fullPath, isFile, isDirectory: !isFile, createReader, file };
}

async function drop(disk: object) {
  const items = Object.keys(disk).map((name) => ({
    kind: 'file',
    webkitGetAsEntry: () => entryOf(disk, name),
    getAsFile: () => new File([String(disk[name])], name),
  }));
  return treeOfFiles(await filesFromDrop({ items: [{ kind: 'string' }, ...items] }));
}

const pathsOf = async (spec) => (await (await openTree(spec)).list()).map(({ path }) => path);

test('walks a folder of 10,000 files', async () => {
  const region = Object.fromEntries(Array.from({ length: 10_000 }, (_, i) => [`r.${i}.0.mca`, 'x']));
  const paths = await pathsOf(await drop({ world: { region }, 'pack.zip': 'x' }));
  expect(paths).toHaveLength(10_001);
  expect(paths.slice(-2)).toEqual(['world/region/r.9999.0.mca', 'pack.zip']);
});

test("passes over the launcher's assets but not a pack's", async () => {
  const disk = { '.minecraft': { saves: { a: 'x', '._a': 'x' }, assets: { b: 'x' } }, pack: { assets: { c: 'x' } } };
  expect(await pathsOf(await drop(disk))).toEqual(['.minecraft/saves/a', 'pack/assets/c']);
});

test("passes over a world's statistics but not a world of that name", async () => {
  const disk = { saves: { stats: { 'level.dat': 'x', stats: { 'a.json': 'x' } } } };
  expect(await pathsOf(await drop(disk))).toEqual(['saves/stats/level.dat']);
});

test('picked files keep their relative paths', async () => {
  const file = Object.assign(new File([''], 'level.dat'), { webkitRelativePath: 'w/level.dat' });
  expect(await pathsOf(treeOfFiles([file, new File([''], 'r.0.0.mca')]))).toEqual(['w/level.dat', 'r.0.0.mca']);
});

test('a file that changed says so, and can be had again', async () => {
  const disk = { w: { a: 'old', b: 'same', c: 'gone' } };
  const spec = await drop(disk);
  disk.w.a = 'newer';
  delete disk.w.c;
  spec.files[0].file.slice = () => ({ arrayBuffer: () => Promise.reject(new DOMException('', 'NotReadableError')) });
  const error = await (await openTree(spec)).read('w/a').catch((thrown) => thrown);
  expect(error.message).toMatch(/^w\/a has changed on disk/);
  expect(isFileChanged(error)).toBe(true);

  const fresh = await refreshTree(spec);
  expect(fresh.changed).toEqual(['w/a']);
  expect(decodeText(await (await openTree(fresh.spec)).read('w/a'))).toBe('newer');
});
