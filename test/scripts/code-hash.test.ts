import { expect, test } from 'vitest';
import { codeHashOf } from '../../scripts/code-hash';
import { folderOfFiles } from '../support/files';

const PROJECT = { 'package-lock.json': '{}', 'src/lod/mip.ts': 'a\nb\n', 'src/ui/a.css': '', 'workers/a.ts': '' };
const hashWith = (changes) => codeHashOf(folderOfFiles({ ...PROJECT, ...changes }));

test.each(['src/lod/mip.ts', 'src/new-folder/table.json', 'workers/a.ts', 'package-lock.json'])(
  'a change to %s changes the hash',
  (path) => expect(hashWith({ [path]: 'changed' })).not.toBe(hashWith({})),
);

test("the checkout's place, its line ends, hidden files and the interface do not", () => {
  const changes = { 'src/lod/mip.ts': 'a\r\nb\r\n', 'src/.DS_Store': 'x', 'src/ui/a.css': 'p {}' };
  expect(hashWith(changes)).toBe(hashWith({}));
});
