/** Asks each feature in turn, until one gives something other than null or undefined. */
export function firstAnswer<Hooks, T>(
  features: readonly Hooks[],
  ask: (hooks: Hooks) => T | null | undefined,
): T | null {
  for (const hooks of features) {
    const answer = ask(hooks);
    if (answer !== null && answer !== undefined) return answer;
  }
  return null;
}
