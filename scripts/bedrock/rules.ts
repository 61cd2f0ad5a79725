/** Boils a block's twins down to rules: each Java property by the fewest Bedrock states that decide it. */
import type { TwinRule } from '../../src/voxel/bedrock/java-twin';
import { defaultsOf, type Twin } from './twins';

/** Undefined for a property that this twin's block does not have. */
function outcomeOf({ java }: Twin, key: string): string | undefined {
  return key === 'name' ? java.name.replace('minecraft:', '') : java.properties[key];
}

const caseOf = ({ bedrock }: Twin, on: string[]): string => on.map((state) => bedrock.properties[state]).join();

function subsetsOf(states: string[]): string[][] {
  const subsets = Array.from({ length: 1 << states.length }, (_, bits) => states.filter((_, i) => bits & (1 << i)));
  return subsets.sort((a, b) => a.length - b.length);
}

function decides(on: string[], key: string, twins: Twin[]): boolean {
  const outcomes = new Map<string, string | undefined>(twins.map((twin) => [caseOf(twin, on), outcomeOf(twin, key)]));
  return twins.every((twin) => outcomes.get(caseOf(twin, on)) === outcomeOf(twin, key));
}

/** The twins must all have the same Bedrock name and the same names of states. */
export function rulesOf(twins: Twin[]): TwinRule[] {
  const subsets = subsetsOf(Object.keys(twins[0].bedrock.properties).sort());
  const keys = new Set(['name', ...twins.flatMap(({ java }) => Object.keys(java.properties))]);
  return [...keys].flatMap((key): TwinRule[] => {
    const having = twins.filter((twin) => outcomeOf(twin, key) !== undefined);
    if (having.every((twin) => outcomeOf(twin, key) === defaultsOf(twin.java.name)[key])) return [];
    const on = subsets.find((subset) => decides(subset, key, having)) as string[];
    const cases = having.map((twin) => [caseOf(twin, on), outcomeOf(twin, key)]).sort();
    return [[key, on.join(), Object.fromEntries(cases)]];
  });
}
