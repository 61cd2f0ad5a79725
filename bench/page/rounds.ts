import { BlockTable } from '../../src/blocks/block-table';
import { builtInLook } from '../../src/blocks/built-in';
import { builderFor, fullDetail } from './full-detail';

export type Round = Awaited<ReturnType<typeof fullDetail>> & { ms: number };

/** Each round reads and meshes the same chunks afresh, with their caves. */
export async function fullDetailRounds(bytes: Uint8Array, count: number): Promise<Round[]> {
  const table = new BlockTable(builtInLook);
  const rounds: Round[] = [];
  while (rounds.length < count) {
    const start = performance.now();
    rounds.push({ ...(await fullDetail(builderFor(bytes, table), true)), ms: performance.now() - start });
  }
  return rounds;
}
