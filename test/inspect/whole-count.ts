import { addCounts, countPatch, EVERYWHERE } from '../../src/inspect/counts/counts';

export async function count(from, box = EVERYWHERE) {
  const sum = { chunks: 0, blocks: new Map() };
  for (const patch of await from.plan({ dimension: null, area: box === EVERYWHERE ? undefined : box })) {
    addCounts(sum, await countPatch(from, patch, box));
  }
  return sum;
}
