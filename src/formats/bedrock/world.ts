import type { ReportProblem } from '../../voxel/problem';
import type { Dimension, World } from '../../world/world';
import type { ReportDamage } from './leveldb/encoding';

export interface BedrockDimension extends Dimension {
  /** As in its keys: 0 for the overworld, 1 for the Nether, 2 for the End. */
  number: number;
}

export interface BedrockWorld extends World {
  dimensions: BedrockDimension[];
}

export const databaseFolder = (root: string): string => `${root}db/`;

/** A file that is damaged all over is named this often, not once for each of its blocks. */
const PROBLEMS_PER_FILE = 3;

export function damageReporter(report: ReportProblem): ReportDamage {
  const reported = new Map<string, Set<string>>();
  return (file, cause) => {
    const causes = reported.get(file) ?? new Set();
    if (causes.has(cause) || causes.size === PROBLEMS_PER_FILE) return;
    reported.set(file, causes.add(cause));
    report({ severity: 'error', file, message: `${file} ${cause}. Some chunks may be missing or out of date.` });
  };
}
