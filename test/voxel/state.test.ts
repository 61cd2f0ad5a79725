import { expect, test } from 'vitest';
import { formatState, parseState } from '../../src/voxel/state';

test('a state is written with its namespace and sorted properties', () => {
  expect(formatState('oak_stairs', { half: 'top', facing: 'east' })).toBe('minecraft:oak_stairs[facing=east,half=top]');
  expect(formatState('mod:ash')).toBe('mod:ash');
});

test('a property named like an object member is only a property', () => {
  const { name, properties } = parseState('mod:odd[__proto__=a,constructor=b]');
  expect(formatState(name, properties)).toBe('mod:odd[__proto__=a,constructor=b]');
});
