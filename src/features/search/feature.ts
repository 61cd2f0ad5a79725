import type { TreeSpec } from '../../files/file-tree';
import type { Box } from '../../inspect/counts/counts';
import { MAX_HITS } from '../../inspect/search/findings';
import type { Pin } from '../../inspect/sql/pins';
import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import type { Problem } from '../../voxel/problem';
import { hasFiles } from '../../world/world';
import type { FoundDatabase } from './databases';

/** What is drawn over the terrain. */
export interface Marks {
  pins: readonly Pin[];
  selected: Pin | null;
  box: (Box & { dimension: string; groundY: number }) | null;
  /** The next drag on the view draws the box. */
  isDrawingBox: boolean;
}

const NO_MARKS: Marks = { pins: [], selected: null, box: null, isDrawingBox: false };

/** Search, counts, SQL and server folders. All but what they need of a drop loads with their panels. */
export default class SearchTools implements Feature {
  readonly marks = new Observable<Marks>(NO_MARKS);
  /** Databases that came without a world. */
  readonly dropped = new Observable<{ databases: FoundDatabase[] }>({ databases: [] });
  private lastWithWorlds: Input | null = null;

  constructor(private readonly viewer: Viewer) {
    viewer.state.subscribe(({ subject }, previous) => {
      if (subject !== previous.subject) this.marks.update(NO_MARKS);
    });
  }

  async take(input: Input): Promise<Problem[] | null> {
    if (input.worlds.length > 0) {
      this.lastWithWorlds = input;
      return null;
    }
    const databases = await (await import('./databases')).databasesIn(input.tree).catch(() => []);
    if (databases.length === 0) return null;
    this.dropped.update({ databases });
    return databases.flatMap(({ path, warning }) =>
      warning ? { severity: 'warning', file: path, message: warning } : [],
    );
  }

  /** Replaces the pins on the terrain. */
  showPins(pins: readonly (Pin | null)[]): void {
    const shown = pins.filter((pin) => pin !== null).slice(0, MAX_HITS);
    const { selected, pins: before } = this.marks.getState();
    // Most of a long search adds nothing nearer, and need not draw again.
    if (shown.length === before.length && shown.every((pin, index) => pin === before[index])) return;
    this.marks.update({ pins: shown, selected: pins.includes(selected) ? selected : null });
  }

  /** The open world's files together with what lay around them, such as a server's plugins. */
  surroundings(): TreeSpec | null {
    const { open } = this.viewer.saves.state.getState();
    if (!open || !hasFiles(open.files)) return null;
    if (open.files.kind !== 'files') return open.files.kind === 'part' ? open.files.parent : open.files;
    const input = this.lastWithWorlds;
    const holdsIt = input?.worlds.some(({ world }) => world.root === open.world.root && world.name === open.world.name);
    if (!input || !holdsIt || input.tree.kind !== 'files') return open.files;
    // The world's own files may have been renewed since the drop.
    const byPath = new Map([...input.tree.files, ...open.files.files].map((entry) => [entry.path, entry]));
    return { kind: 'files', files: [...byPath.values()] };
  }
}
