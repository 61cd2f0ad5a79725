import { type Mapping, mergeMappings } from '../../blocks/packs/mappings';
import type { PackSource } from '../../blocks/packs/pack';
import type { TreeSpec } from '../../files/file-tree';
import { Observable } from '../../voxel/observable';
import { messageOf, type Problem } from '../../voxel/problem';
import { loadStack, type Stack, saveStack } from './pack-storage';

interface PackStackState extends Stack {
  /** What the last drop brought. */
  lastAdded: { packs: string[]; mappings: number } | null;
  /** Why the stack will not be there on the next visit. */
  storageFailure: string | null;
}

/** The user's packs and mappings, remembered across visits. */
export class PackStack {
  readonly state = new Observable<PackStackState>({ packs: [], mappings: [], lastAdded: null, storageFailure: null });
  private saving: Promise<void> = Promise.resolve();

  /** `track` is told of each write to storage. With null, storage is neither read nor written. */
  constructor(private readonly track: ((saving: Promise<void>) => void) | null) {}

  /** Strongest first. */
  get enabled(): PackSource[] {
    return this.state.getState().packs.flatMap(({ enabled, source }) => (enabled ? [source] : []));
  }

  /** Brings back the last visit's stack. */
  async restore(): Promise<void> {
    if (!this.track) return;
    try {
      const stack = await loadStack();
      if (stack.packs.length > 0 || stack.mappings.length > 0) this.state.update(stack);
    } catch (error) {
      this.state.update({ storageFailure: messageOf(error) });
    }
  }

  /** Adds the packs and mappings in a drop. Null when it holds none. */
  async take(input: TreeSpec, signal?: AbortSignal): Promise<Problem[] | null> {
    const [{ findPacks }, { toStacked, withPack }] = await Promise.all([
      import('../../blocks/packs/find-packs'),
      import('./stacked-pack'),
    ]);
    const found = await findPacks(input);
    if (!found) return null;
    const added = await Promise.all(found.packs.map(toStacked));
    signal?.throwIfAborted();
    if (added.length === 0 && found.mappings.length === 0) return found.problems;
    const { packs, mappings } = this.state.getState();
    this.change({ packs: added.reduce(withPack, packs), mappings: mergeMappings(mappings, found.mappings) });
    this.state.update({
      lastAdded: { packs: added.map(({ source }) => source.name), mappings: found.mappings.length },
    });
    return found.problems;
  }

  /** A negative `steps` moves it up, over the others. */
  move(id: string, steps: number): void {
    const { packs } = this.state.getState();
    const from = packs.findIndex((pack) => pack.id === id);
    if (from < 0 || !packs[from + steps]) return;
    this.change({ packs: packs.toSpliced(from, 1).toSpliced(from + steps, 0, packs[from]) });
  }

  setEnabled(id: string, enabled: boolean): void {
    this.change({ packs: this.state.getState().packs.map((pack) => (pack.id === id ? { ...pack, enabled } : pack)) });
  }

  remove(id: string): void {
    this.change({ packs: this.state.getState().packs.filter((pack) => pack.id !== id) });
  }

  addMapping(mapping: Mapping): void {
    this.setMappings(mergeMappings(this.state.getState().mappings, [mapping]));
  }

  setMappings(mappings: Mapping[]): void {
    this.change({ mappings });
  }

  private change(change: Partial<Stack>): void {
    this.state.update(change);
    if (!this.track) return;
    this.saving = this.saving
      .then(() => saveStack(this.state.getState()))
      .then(
        () => this.state.update({ storageFailure: null }),
        (error) => this.state.update({ storageFailure: messageOf(error) || 'there is no room' }),
      );
    this.track(this.saving);
  }
}
