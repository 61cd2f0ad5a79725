import { pathOfFile, treeOfFiles } from '../files/dropped';
import type { TreeSpec } from '../files/file-tree';
import { treeOfUrl } from '../files/url-tree';
import type { WorldFinder } from '../stream/world-finder';
import type { Session } from '../tasks/session';
import type { Observable } from '../voxel/observable';
import { messageOf, type Problem } from '../voxel/problem';
import type { FoundWorld } from '../world/find-worlds';
import { firstAnswer } from './first-answer';
import type { ProblemLog } from './problem-log';
import type { ProgressReporter } from './progress';
import type { RemoteTerrain, Saves } from './saves';
import type { Choice, ViewerState } from './state';
import type { WorkQueue } from './work-queue';

/** A drop, a pick or a URL. */
export interface Input {
  tree: TreeSpec;
  name: string;
  /** The worlds in it. A single one is open by the time that features are asked. */
  worlds: FoundWorld[];
  /** Aborted by Cancel. */
  signal: AbortSignal;
}

export interface OpenerHooks {
  /** Opens an address that names no files to search, such as a built site's. Null if it is not this feature's. */
  openAddress?(address: string, signal: AbortSignal): Promise<void> | null;
  /** Gives ready-made terrain for the world at `location` in what was opened. */
  remoteFor?(input: File[] | string, location: string): RemoteTerrain | null;
  /** Takes this feature's part of the input. Null if there is none. An error among the problems is shown as a failure. */
  take?(input: Input): Promise<Problem[] | null>;
}

interface Parts {
  state: Observable<ViewerState>;
  log: ProblemLog;
  work: WorkQueue;
  worldFinder: Session<WorldFinder>;
  progress: ProgressReporter;
  saves: Saves;
  signal: AbortSignal;
}

function nameOf(files: readonly File[]): string {
  const tops = new Set(files.map((file) => pathOfFile(file).split('/')[0]));
  return tops.size === 1 ? [...tops][0] : `${files.length} files`;
}

function describe({ message, file }: Problem): string {
  const name = file?.split('/').findLast(Boolean);
  return name && !message.includes(name) ? `${file}: ${message}` : message;
}

/** Works out what was dropped, opens the worlds in it, and offers the rest to the features. */
export class Opener {
  private opening: AbortController | null = null;
  private onChoice: ((index: number) => Promise<void>) | null = null;

  constructor(
    private readonly viewer: Parts,
    private readonly features: readonly OpenerHooks[],
  ) {
    viewer.signal.addEventListener('abort', () => this.opening?.abort());
  }

  /** Opens it after all earlier input. What cannot be opened ends as a failure and a problem, not as a rejection. */
  open(input: File[] | string): Promise<void> {
    return this.viewer.work.inTurn(() => this.openNow(input));
  }

  /** Ends the opening that is under way. With none, it pauses the loading of terrain. */
  cancel(): void {
    if (this.opening) this.opening.abort();
    else this.viewer.progress.setPaused(true);
  }

  dismissFailure(): void {
    this.viewer.state.update({ failure: null });
  }

  /** Shows a chooser, and returns without waiting for the answer. */
  ask(choices: Choice[], onChoice: (index: number) => Promise<void>): void {
    this.onChoice = onChoice;
    this.viewer.state.update({ choices });
  }

  /** Answers the chooser. Null closes it. */
  choose(index: number | null): void {
    const { work, state } = this.viewer;
    const answer = async (): Promise<void> => {
      const { onChoice } = this;
      this.onChoice = null;
      state.update({ choices: null });
      if (index !== null) await onChoice?.(index);
    };
    work.inTurn(answer).catch((error) => state.update({ failure: messageOf(error) }));
  }

  private async openNow(input: File[] | string): Promise<void> {
    const { viewer } = this;
    if (viewer.signal.aborted) return;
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

  private async route(input: File[] | string, given: string, signal: AbortSignal): Promise<Problem[]> {
    const taking =
      typeof input === 'string' && firstAnswer(this.features, (feature) => feature.openAddress?.(input, signal));
    if (taking) return taking.then(() => []);
    const { spec: tree, name } =
      typeof input === 'string' ? await treeOfUrl(input) : { spec: treeOfFiles(input), name: given };
    const { found, problems, unopened } = await this.viewer.worldFinder.call((worker) => worker.find(tree, name));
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
    if (taken.length > 0) return [...taken.flat(), ...unopened];
    const ofWorlds = new Set(found.flatMap((world) => world.problems));
    return problems.filter((problem) => !ofWorlds.has(problem));
  }

  private openWorld({ world, tree, location, problems }: FoundWorld, input: File[] | string): Promise<void> {
    this.viewer.progress.setTask(null);
    const remote = firstAnswer(this.features, (feature) => feature.remoteFor?.(input, location)) ?? undefined;
    return this.viewer.saves.open({ world, files: tree, remote }, problems);
  }

  private async choiceOf({ world, tree, location }: FoundWorld): Promise<Choice> {
    const detail = [world.version, location.replace(/\/$/, '')].filter(Boolean).join(' · ');
    return { name: world.name, detail, date: world.lastPlayed, icon: await this.iconOf(tree, world.icon) };
  }

  private async iconOf(tree: TreeSpec, path: string | null): Promise<Blob | null> {
    return path ? this.viewer.worldFinder.call((worker) => worker.icon(tree, path)).catch(() => null) : null;
  }
}
