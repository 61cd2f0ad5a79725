import fc from 'fast-check';
import { test } from 'vitest';
import { STORE_PROPERTIES } from './properties';

test.each(Object.keys(STORE_PROPERTIES))('%s', async (name) => {
  await fc.assert(STORE_PROPERTIES[name], { seed: 1, numRuns: 25 });
});
