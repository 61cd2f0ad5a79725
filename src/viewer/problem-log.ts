import { type Problem, problemKey } from '../voxel/problem';

/** A world of nothing but damage must not fill the page's memory. */
const MAX_PER_OWNER = 20_000;

/** Problems without repeats, kept by owner so that each can be withdrawn when its cause goes. */
export class ProblemLog {
  private readonly byOwner = new Map<string, Map<string, Problem>>();

  constructor(private readonly onChange: (problems: Problem[]) => void) {}

  add(owner: string, problems: readonly Problem[]): void {
    const known = this.byOwner.get(owner) ?? new Map<string, Problem>();
    let hasChanged = false;
    this.byOwner.set(owner, known);
    for (const problem of problems) {
      const message = `There are more than ${MAX_PER_OWNER} problems. The rest are not listed.`;
      const entry: Problem = known.size < MAX_PER_OWNER ? problem : { severity: 'warning', message };
      const key = problemKey(entry);
      const earlier = known.get(key);
      const newBlocks = entry.blocks?.filter((name) => !earlier?.blocks?.includes(name)) ?? [];
      if (earlier && newBlocks.length === 0) continue;
      known.set(key, earlier ? { ...earlier, blocks: [...(earlier.blocks ?? []), ...newBlocks].sort() } : entry);
      hasChanged = true;
    }
    if (hasChanged) this.publish();
  }

  /** Replaces all of this owner's. */
  set(owner: string, problems: readonly Problem[]): void {
    const hadAny = Boolean(this.byOwner.get(owner)?.size);
    this.byOwner.delete(owner);
    this.add(owner, problems);
    if (hadAny && problems.length === 0) this.publish();
  }

  withdraw(owner: string, isOver: (problem: Problem) => boolean): void {
    const all = [...(this.byOwner.get(owner)?.values() ?? [])];
    const left = all.filter((problem) => !isOver(problem));
    if (left.length < all.length) this.set(owner, left);
  }

  private publish(): void {
    this.onChange([...this.byOwner.values()].flatMap((problems) => [...problems.values()]));
  }
}
