import fc from 'fast-check';
import { test } from 'vitest';
import { SCHEMATIC_PROPERTIES } from './properties';

test.each(Object.keys(SCHEMATIC_PROPERTIES))('%s', async (name) => {
  await fc.assert(SCHEMATIC_PROPERTIES[name], { seed: 1, numRuns: 50 });
});
