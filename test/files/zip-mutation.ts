import fc from 'fast-check';
import { openTree, openZip } from '../../src/files/open-tree';
import { specOf } from '../support/files';
import { buildZip } from '../support/zip';

const FILES = ['level.dat', 'region/r.0.0.mca', 'region/r.0.1.mca', 'icon.png'].map((name, index) => ({
  name: `world/${name}`,
  data: Uint8Array.from({ length: 700 * (index + 1) }, (_, i) => (i * i * (index + 3)) % 61),
  method: index === 2 ? 0 : 8,
}));
const ZIP = buildZip(FILES);
const view = Buffer.from(ZIP);
/** Where each file's header starts, and last where the directory does. */
const STARTS = [...FILES.map(({ name }) => view.indexOf(name) - 30), view.indexOf('PK\x01\x02')];

const position = fc.oneof(fc.nat(ZIP.length - 1), fc.integer({ min: STARTS[FILES.length], max: ZIP.length - 1 }));
const edits = fc.array(fc.tuple(position, fc.oneof(fc.nat(255), fc.constantFrom(0, 255))), {
  minLength: 1,
  maxLength: 6,
});

/** A mutated zip gives an error that names it or the right bytes, and loses no file that the mutation left alone. */
export const mutatedZipProperty = fc.asyncProperty(edits, fc.option(position, { freq: 2 }), async (changes, cut) => {
  const bytes = ZIP.slice(0, cut !== null && cut % 4 === 0 ? cut : undefined);
  for (const [at, value] of changes) bytes[at] = value;
  const isIntact = (start: number, end: number) => view.subarray(start, end).equals(bytes.subarray(start, end));
  const hasDirectory = isIntact(STARTS[FILES.length], ZIP.length);
  const allowIf = (isAllowed: boolean) => (error: Error) => {
    if (!isAllowed || !error.message.includes('a.zip')) throw error;
    return null;
  };
  const tree = await openZip(await openTree(specOf({ 'a.zip': bytes })), 'a.zip').catch(allowIf(!hasDirectory));
  if (!tree) return;
  for (const { path } of await tree.list()) await tree.read(path, 10, 900).catch(allowIf(true));
  for (const [index, { name, data }] of FILES.entries()) {
    const mustRead = hasDirectory && isIntact(STARTS[index], STARTS[index + 1]);
    const read = await tree.read(name).catch(allowIf(!mustRead));
    // An edit to the directory can give one file the name of another.
    const rightContents = hasDirectory ? [data] : FILES.map((file) => file.data);
    if (read && !rightContents.some((right) => Buffer.from(right).equals(read))) throw new Error(`${name} was misread`);
  }
});
