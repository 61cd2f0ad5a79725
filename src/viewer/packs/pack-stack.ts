import { type Mapping, mergeMappings } from '../../blocks/packs/mappings';
import type { LookSpec } from '../../blocks/packs/pack-look';
import { pathOfFile, treeOfFiles } from '../../files/dropped';
import type { TreeSpec } from '../../files/file-tree';
import { isWithin } from '../../files/paths';
import { Observable } from '../../voxel/observable';
import { messageOf, type Problem } from '../../voxel/problem';
import { loadStack, type Stack, saveStack } from './pack-storage';

export interface PackStackState extends Stack {
  /** Packs are being read. */
  busy: boolean;
  /** Why the stack will not be there on the next visit. */
  storageFailure: string | null;
}

export interface Taken {
  /** The files and folders of the input that were packs or mappings. */
  taken: string[];
  problems: Problem[];
}

/** The user's packs and mappings, remembered across visits. */
export class PackStack {
  readonly state = new Observable<PackStackState>({ packs: [], mappings: [], busy: false, storageFailure: null });
  private restoring: Promise<void> | undefined;
  private saving: Promise<void> = Promise.resolve();

  /** Brings back the last visit's stack, once. */
  restore(): Promise<void> {
    this.restoring ??= loadStack().then(
      (stack) => this.state.update(stack),
      (error) => this.state.update({ storageFailure: messageOf(error) }),
    );
    return this.restoring;
  }

  /** Resolves when every change so far is stored. */
  saved(): Promise<void> {
    return this.saving;
  }

  spec(world: LookSpec['world']): LookSpec {
    const { packs, mappings } = this.state.getState();
    return { packs: packs.filter(({ enabled }) => enabled).map(({ source }) => source), mappings, world };
  }

  /** Adds the packs and mappings among these files, and returns the other files. */
  async takeFiles(files: readonly File[]): Promise<{ rest: File[]; problems: Problem[] }> {
    const { taken, problems } = await this.take(treeOfFiles(files));
    return { rest: files.filter((file) => !isWithin(pathOfFile(file), taken)), problems };
  }

  async take(input: TreeSpec): Promise<Taken> {
    this.state.update({ busy: true });
    try {
      const [{ findPacks }, { toStacked, withPack }] = await Promise.all([
        import('../../blocks/packs/find-packs'),
        import('./stacked-pack'),
        this.restore(),
      ]);
      const found = await findPacks(input);
      const added = await Promise.all(found.packs.map(toStacked));
      const { packs, mappings } = this.state.getState();
      if (added.length > 0 || found.mappings.length > 0) {
        this.change({ packs: added.reduce(withPack, packs), mappings: mergeMappings(mappings, found.mappings) });
      }
      return { taken: found.taken, problems: found.problems };
    } finally {
      this.state.update({ busy: false });
    }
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
    this.saving = this.saving
      .then(() => saveStack(this.state.getState()))
      .then(
        () => this.state.update({ storageFailure: null }),
        (error) => this.state.update({ storageFailure: messageOf(error) || 'there is no room' }),
      );
  }
}
