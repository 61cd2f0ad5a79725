import { expect, test } from 'vitest';
import { parseJson } from '../../../src/blocks/packs/json';
import { stateMapper } from '../../../src/blocks/packs/mappings';
import { readMappings, writeMappings } from '../../../src/blocks/packs/mappings-file';

const read = (...mappings) => readMappings({ version: 1, mappings });

test('maps one state, every state, or state for state', () => {
  const drawn = stateMapper(
    read(
      { from: 'mod:lamp[lit=true]', to: 'glowstone' },
      { from: 'mod:lamp', to: 'oak_log[axis=x]' },
      { from: 'mod:ash_stairs', to: 'andesite_stairs[half=top]', stateForState: true },
    ),
  );
  expect(drawn('mod:lamp[age=2,lit=true]')).toBe('minecraft:glowstone');
  expect(drawn('mod:lamp[age=2,lit=false]')).toBe('minecraft:oak_log[axis=x]');
  expect(drawn('mod:lamp[waterlogged=true]')).toBe('minecraft:oak_log[axis=x,waterlogged=true]');
  expect(drawn('mod:ash_stairs[facing=east,half=bottom]')).toBe('minecraft:andesite_stairs[facing=east,half=top]');
  expect(drawn('mod:other')).toBe('mod:other');
});

test('two blocks can swap looks', () => {
  const drawn = stateMapper(read({ from: 'stone', to: 'dirt' }, { from: 'dirt', to: 'stone' }));
  expect(['minecraft:stone', 'minecraft:dirt'].map(drawn)).toEqual(['minecraft:dirt', 'minecraft:stone']);
});

test('tidies what was typed, and reads back what it writes', () => {
  const mappings = read({ from: ' Mod:Lamp [ lit = true, age=1 ] ', to: 'Stone' });
  expect(mappings).toEqual([{ from: 'mod:lamp[age=1,lit=true]', to: 'minecraft:stone', stateForState: false }]);
  expect(readMappings(parseJson(Buffer.from(writeMappings(mappings))))).toEqual(mappings);
});

test('says which mapping is wrong, and refuses another version', () => {
  expect(() => read({ from: 'a', to: 'b' }, { from: 'a[', to: 'b' })).toThrow('mapping 2: "a[" is not a block');
  expect(() => read({ from: 'a' })).toThrow('mapping 1: it needs "from" and "to"');
  expect(() => readMappings({ version: 2, mappings: [] })).toThrow('"version" is 2');
});

test.each(['\ufeff{"a": [1]}', '// note\n{a: [1,], /* why */}', "{'a': [1]}\r\n}", '{"a": [1]} left over'])(
  'reads JSON as the game does: %j',
  (text) => {
    expect(parseJson(Buffer.from(text))).toEqual({ a: [1] });
  },
);

test('bad JSON is refused with its place', () => {
  expect(() => parseJson(Buffer.from('{\n"a": 1\n"b": 2}'))).toThrow('line 3, column 1');
});

test('a file of version 1 opens', () => {
  const text = `{"format": "lodescope-mappings", "version": 1, "mappings": [
    {"from": "example:lamp[lit=true]", "to": "glowstone"},
    {"from": "example:ash_stairs", "to": "andesite_stairs", "stateForState": true}]}`;
  expect(readMappings(parseJson(Buffer.from(text)))).toEqual([
    { from: 'example:lamp[lit=true]', to: 'minecraft:glowstone', stateForState: false },
    { from: 'example:ash_stairs', to: 'minecraft:andesite_stairs', stateForState: true },
  ]);
});
