import releases from './generated/releases.json';

/** Null for a snapshot, and for a release newer than the table. */
export function releaseOf(dataVersion: number): string | null {
  return (releases as Record<number, string | undefined>)[dataVersion] ?? null;
}
