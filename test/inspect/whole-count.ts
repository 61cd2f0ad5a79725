import { addCounts, countPatch, EVERYWHERE, noCounts } from '../../src/inspect/counts/counts';

export async function count(from, box = EVERYWHERE) {
  const sum = noCounts();
  for (const patch of await from.plan({ dimension: null, area: box === EVERYWHERE ? undefined : box })) {
    addCounts(sum, await countPatch(from, patch, box));
  }
  return sum;
}
