import { expect, test } from 'vitest';
import { PackStack } from '../../../src/features/packs/pack-stack';
import { GAME, looseFiles, PACK_META, zipped } from '../../support/packs';

const file = (name, files) => ({ [name]: zipped(files) });
const drop = (stack, files) => stack.take(looseFiles(Object.assign({}, ...files)));
const names = (stack) => stack.enabled.map(({ name }) => name);

test('packs go over mods and mods over the game, and one dropped again keeps its place', async () => {
  const stack = new PackStack(() => {});
  const mod = file('mod.jar', { 'fabric.mod.json': {} });
  await drop(stack, [file('a.zip', PACK_META), file('game.jar', GAME), mod]);
  await drop(stack, [file('b.zip', PACK_META), file('a.zip', PACK_META)]);
  expect(names(stack)).toEqual(['b.zip', 'a.zip', 'mod.jar', 'game.jar']);

  const [b, a, , game] = stack.state.getState().packs;
  stack.move(game.id, -1);
  stack.move(b.id, -1);
  stack.setEnabled(a.id, false);
  expect(names(stack)).toEqual(['b.zip', 'game.jar', 'mod.jar']);
});

test('a description loses its colour codes', async () => {
  const stack = new PackStack(() => {});
  const description = [{ text: '§6Gold', extra: [' and\n'] }, 'more'];
  await drop(stack, [file('a.zip', { 'pack.mcmeta': { pack: { description } } })]);
  expect(stack.state.getState().packs[0].description).toBe('Gold and more');
});

test('without storage the stack still works, and says that it will not be kept', async () => {
  const saves = [];
  const stack = new PackStack((saving) => saves.push(saving));
  await drop(stack, [file('a.zip', PACK_META)]);
  await Promise.all(saves);
  expect([names(stack), stack.state.getState().storageFailure]).toEqual([
    ['a.zip'],
    expect.stringContaining('indexedDB'),
  ]);
});
