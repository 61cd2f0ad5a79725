import fc from 'fast-check';
import { test } from 'vitest';
import { PROPERTIES } from './properties';

test.each(Object.keys(PROPERTIES))('%s', async (name) => {
  await fc.assert(PROPERTIES[name], { seed: 1, numRuns: 100 });
});
