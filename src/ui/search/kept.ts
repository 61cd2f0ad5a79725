import { Counting } from '../../features/search/counting';
import { Searching } from '../../features/search/searching';
import { ServerFacts } from '../../features/search/server-facts';
import { SqlConsole } from '../../features/search/sql-console';
import type { Viewer } from '../../viewer/viewer';

/** Makes something on first use, keeps it while its panel is hidden, and resets it when another world opens. */
function keptFor<T extends { reset(): void }>(make: (viewer: Viewer) => T): (viewer: Viewer) => T {
  const made = new WeakMap<Viewer, T>();
  return (viewer) => {
    const known = made.get(viewer);
    if (known) return known;
    const fresh = make(viewer);
    made.set(viewer, fresh);
    viewer.state.subscribe(({ subject }, previous) => {
      if (subject !== previous.subject) fresh.reset();
    });
    return fresh;
  };
}

export const searchingOf = keptFor((viewer) => new Searching(viewer, 'block'));
export const pluginDataOf = keptFor((viewer) => new Searching(viewer, 'data'));
export const countingOf = keptFor((viewer) => new Counting(viewer));
export const stateCountingOf = keptFor((viewer) => new Counting(viewer, 'state'));
export const sqlConsoleOf = keptFor((viewer) => new SqlConsole(viewer));
export const serverFactsOf = keptFor((viewer) => new ServerFacts(viewer));
