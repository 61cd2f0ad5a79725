import Live from '../features/live/feature';
import { pathOfFile, treeOfFiles } from '../files/dropped';
import type { TreeSpec } from '../files/file-tree';
import { treeOfUrl } from '../files/url-tree';
import type { FoundWorld } from '../formats/anvil/find-worlds';
import { MANIFEST_NAME } from '../store/format/routes';
import { messageOf, type Problem } from '../voxel/problem';
import type { Feature } from './feature';
import type { Choice } from './state';
import type { Viewer } from './viewer';

function nameOf(files: readonly File[]): string {
  const tops = new Set(files.map((file) => pathOfFile(file).split('/')[0]));
  return tops.size === 1 ? [...tops][0] : `${files.length} files`;
}

function describe({ message, file }: Problem): string {
  const name = file?.split('/').findLast(Boolean);
  return name && !message.includes(name) ? `${file}: ${message}` : message;
}

/** Works out what was dropped, and hands each part of it to whoever shows that. */
export class Opener {
  private opening: AbortController | null = null;
  private onChoice: ((index: number) => Promise<void>) | null = null;

  constructor(
    private readonly viewer: Viewer,
    private readonly features: readonly Feature[],
  ) {}

  /** What cannot be opened ends as a failure and a problem, not as a rejection. */
  async open(input: File[] | string): Promise<void> {
    const { viewer } = this;
    const name = typeof input === 'string' ? input : nameOf(input);
    const opening = new AbortController();
    this.opening = opening;
    viewer.state.update({ failure: null, choices: null });
    viewer.log.set('input', []);
    viewer.progress.setTask(`Opening ${name}`);
    const cancelled = new Promise<Problem[]>((resolve) => opening.signal.addEventListener('abort', () => resolve([])));
    const failed = (error: unknown): Problem[] => [{ severity: 'error', message: messageOf(error), file: name }];
    const problems = await Promise.race([this.route(input, name, opening.signal).catch(failed), cancelled]);
    const error = problems.find(({ severity }) => severity === 'error');
    this.opening = null;
    viewer.log.set('input', problems);
    viewer.state.update({ failure: error ? describe(error) : null });
    viewer.progress.setTask(null);
  }

  /** False if nothing was being opened. */
  cancel(): boolean {
    this.opening?.abort();
    return this.opening !== null;
  }

  /** Shows a chooser, and returns without waiting for the answer. */
  ask(choices: Choice[], onChoice: (index: number) => Promise<void>): void {
    this.onChoice = onChoice;
    this.viewer.state.update({ choices });
  }

  async choose(index: number | null): Promise<void> {
    const { onChoice } = this;
    this.onChoice = null;
    this.viewer.state.update({ choices: null });
    if (index !== null) await onChoice?.(index);
  }

  private async route(input: File[] | string, given: string, signal: AbortSignal): Promise<Problem[]> {
    if (typeof input === 'string' && input.endsWith(MANIFEST_NAME)) {
      await (await import('../features/live/open-site')).openSite(this.viewer, input, signal);
      return [];
    }
    const { spec: tree, name } =
      typeof input === 'string' ? await treeOfUrl(input) : { spec: treeOfFiles(input), name: given };
    const { found, problems } = await this.viewer.terrain.pool.call((worker) => worker.findWorlds(tree, name));
    signal.throwIfAborted();
    if (found.length === 1) await this.openWorld(found[0], input);
    if (found.length > 1) {
      this.ask(await Promise.all(found.map((world) => this.choiceOf(world))), (index) =>
        this.openWorld(found[index], input),
      );
    }
    this.viewer.progress.setTask(found.length > 0 ? null : `Opening ${name}`);
    const taken: Problem[][] = [];
    for (const feature of this.features) {
      signal.throwIfAborted();
      const answer = await feature.take?.({ tree, name, worlds: found, signal });
      if (answer) taken.push(answer);
    }
    if (taken.length > 0) return taken.flat();
    const ofWorlds = new Set(found.flatMap((world) => world.problems));
    return problems.filter((problem) => !ofWorlds.has(problem));
  }

  private openWorld({ world, tree, location, problems }: FoundWorld, input: File[] | string): Promise<void> {
    this.viewer.progress.setTask(null);
    const remote = this.viewer.feature(Live).remoteFor(input, location);
    return this.viewer.saves.open({ world, files: tree, remote }, problems);
  }

  private async choiceOf({ world, tree, location }: FoundWorld): Promise<Choice> {
    const detail = [world.version, location.replace(/\/$/, '')].filter(Boolean).join(' · ');
    return { name: world.name, detail, date: world.lastPlayed, icon: await this.iconOf(tree, world.icon) };
  }

  private async iconOf(tree: TreeSpec, path: string | null): Promise<Blob | null> {
    return path ? this.viewer.terrain.pool.call((worker) => worker.readFile(tree, path)).catch(() => null) : null;
  }
}
