import type { BufferView } from '../../render/patch/patch-pipeline';
import { preparePatch } from '../../render/patch/patch-programs';
import type { WorldRenderer } from '../../render/world-renderer';
import type { FoundPack } from '../../shaders/pack/find-packs';
import type { Pack } from '../../shaders/patch';
import type { ShaderWorker } from '../../shaders/shader-worker';
import { type Diagnostic, tidied } from '../../shaders/source/origin';
import { Session } from '../../tasks/session';
import type { Viewer } from '../../viewer/viewer';
import type { Observable } from '../../voxel/observable';
import { messageOf, type Problem } from '../../voxel/problem';
import { type Edits, Library } from './library';
import { PatchDisplay } from './patch-display';
import { errorAt, problemsOf } from './problems';
import { rememberPatch } from './remembered';
import { NO_PATCH, type Outcome, type ShaderState } from './state';
import { SuitedTime } from './suited-time';

const TYPING_PAUSE_MS = 200;

interface Choice {
  id: string;
  /** Tells the worker's cache this pack from an earlier one of the same name. */
  key: string;
  original: Pack;
  edits: Edits;
}

const hasError = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

/** Which patch draws the terrain: choosing, editing, compiling, and switching off one that does harm. */
export class ShaderPatches {
  private readonly translator: Session<ShaderWorker>;
  private readonly library: Library;
  private readonly display: PatchDisplay;
  private choice: Choice | null = null;
  /** The key and the dimension of what is on the GPU. */
  private shown: { key: string; dimension: string } | null = null;
  /** Goes up with every change, so that work on an earlier state can tell that it is no longer wanted. */
  private revision = 0;
  private packsAdded = 0;
  private choosing = 0;
  private building: Promise<void> = Promise.resolve();
  private readonly time: SuitedTime;

  static async open(viewer: Viewer, state: Observable<ShaderState>): Promise<ShaderPatches> {
    const { renderer } = viewer.frames;
    if (!renderer) throw new Error('Shader patches need WebGL2, which this browser lacks.');
    const patches = new ShaderPatches(viewer, renderer, state);
    await patches.library.load();
    state.update({ library: patches.library.names });
    return patches;
  }

  private constructor(
    private readonly viewer: Viewer,
    private readonly renderer: WorldRenderer,
    private readonly state: Observable<ShaderState>,
  ) {
    this.translator = new Session(viewer.pool, 'shaders', { threads: 'one', signals: [viewer.signal] });
    this.library = new Library(viewer.host.mayStore, (error) => {
      const message = `Shader packs and edits cannot be stored, so they will be gone after a reload: ${messageOf(error)}`;
      viewer.log.set('shader storage', [{ severity: 'warning', message }]);
    });
    this.display = new PatchDisplay(renderer, viewer.frames, viewer.terrain);
    this.time = new SuitedTime(viewer);
    viewer.signal.addEventListener('abort', () => {
      this.revision++;
      this.display.show(null, false);
    });
    viewer.state.subscribe(({ dimension, graphics }, before) => {
      if (!this.choice) return;
      if (graphics === 'lost' && before.graphics !== 'lost') this.switchOff(this.choice.original.name);
      else if (dimension !== before.dimension || graphics !== before.graphics) this.rebuild();
    });
    state.subscribe((now, before) => {
      if (now.outcome !== before.outcome || now.view !== before.view || now.isPlaying !== before.isPlaying) {
        this.display.show(now.view, now.isPlaying);
      }
      if (
        now.outcome !== before.outcome ||
        now.diagnostics !== before.diagnostics ||
        now.switchedOff !== before.switchedOff
      ) {
        viewer.log.set('shaders', problemsOf(now));
      }
    });
  }

  /** Keeps the packs that have a Voxy patch, and chooses the first. */
  async add(found: readonly FoundPack[], signal: AbortSignal): Promise<Problem[]> {
    const ids: string[] = [];
    const refusals: Problem[] = [];
    for (const { tree, name } of found) {
      try {
        const pack = await this.translator.call((worker) => worker.read(tree, name));
        if (signal.aborted) return [];
        ids.push(await this.library.add(pack));
      } catch (error) {
        refusals.push({ severity: 'error', message: messageOf(error), file: name });
      }
    }
    if (ids.length === 0) return refusals;
    this.packsAdded++;
    this.state.update({ library: this.library.names });
    const cancel = (): unknown => this.choose(null);
    signal.addEventListener('abort', cancel);
    await this.choose(ids[0]);
    signal.removeEventListener('abort', cancel);
    const { diagnostics, arrivals } = this.state.getState();
    this.state.update({ arrivals: arrivals + 1 });
    const failed = hasError(diagnostics) && this.shown?.key !== this.choice?.key;
    if (failed) this.withdrawWhenMended(errorAt(diagnostics[0]));
    return [
      ...(failed ? [errorAt(diagnostics[0])] : []),
      ...refusals.map((refusal): Problem => ({ ...refusal, severity: 'warning' })),
    ];
  }

  /** Null goes back to the built-in shading. */
  choose(id: string | null): Promise<void> {
    return this.viewer.work.track(this.load(id));
  }

  edit(path: string, text: string): void {
    if (!this.choice) return;
    const edits = new Map(this.choice.edits).set(path, text);
    if (text === this.choice.original.texts.get(path)) edits.delete(path);
    this.setEdits(this.choice, edits, TYPING_PAUSE_MS);
  }

  revert(): void {
    if (this.choice) this.setEdits(this.choice, new Map(), 0);
  }

  async removeChosen(): Promise<void> {
    const id = this.choice?.id;
    await this.choose(null);
    if (id) await this.viewer.work.track(this.library.remove(id));
    this.state.update({ library: this.library.names });
  }

  exportZip(pack: Pack): Promise<Blob> {
    return this.translator.call((worker) => worker.export(pack));
  }

  setView(view: BufferView | null): void {
    this.state.update({ view });
  }

  setPlaying(isPlaying: boolean): void {
    this.state.update({ isPlaying });
  }

  /** A drop's failure stays until the next drop, but this one can be mended in the editor. */
  private withdrawWhenMended({ message }: Problem): void {
    const stop = this.state.subscribe(({ diagnostics }) => {
      if (hasError(diagnostics)) return;
      stop();
      const { problems, failure } = this.viewer.state.getState();
      if (problems.some((problem) => problem.message === message)) this.viewer.log.set('input', []);
      if (failure?.includes(message)) this.viewer.opener.dismissFailure();
    });
  }

  private async load(id: string | null): Promise<void> {
    const turn = ++this.choosing;
    this.state.update({ chosen: id, switchedOff: null });
    const found = id === null ? undefined : await this.library.get(id);
    if (turn !== this.choosing) return;
    if (id === null || !found) return this.switchOff(null);
    this.time.suit(id);
    this.choice = { id, key: `${id} ${this.packsAdded}`, original: found.pack, edits: found.edits };
    this.state.update({ ...withEdits(this.choice), diagnostics: [], files: [], view: null });
    await this.rebuild();
  }

  private setEdits(choice: Choice, edits: Edits, pause: number): void {
    this.choice = { ...choice, edits };
    this.state.update(withEdits(this.choice));
    this.viewer.work.track(this.library.setEdits(choice.id, edits));
    this.rebuild(pause);
  }

  private remember(id: string | null): void {
    if (this.viewer.host.mayStore) rememberPatch(id);
  }

  /** `culprit` is the name of a patch that lost the graphics context. */
  private switchOff(culprit: string | null): void {
    this.remember(null);
    this.revision++;
    this.choice = null;
    this.shown = null;
    this.time.suit(null);
    this.state.update({ ...NO_PATCH, outcome: this.display.use(null), isCompiling: false, switchedOff: culprit });
  }

  /** One build runs at a time, and only the latest of those that waited. */
  private rebuild(pause = 0): Promise<void> {
    const revision = ++this.revision;
    const isWanted = (): boolean => revision === this.revision;
    this.state.update({ isCompiling: true });
    const waited = Promise.all([this.building, new Promise((resolve) => setTimeout(resolve, pause))]);
    this.building = waited.then(async () => {
      await (isWanted() ? this.build(isWanted) : Promise.resolve()).catch((error) => {
        const file = this.state.getState().files[0] ?? 'voxy.json';
        if (isWanted())
          this.state.update({ diagnostics: [{ severity: 'error', message: messageOf(error), file, line: 1 }] });
      });
      if (isWanted()) this.state.update({ isCompiling: false });
    });
    return this.viewer.work.track(this.building);
  }

  private async build(isWanted: () => boolean): Promise<void> {
    const { choice, renderer } = this;
    const { dimension, graphics } = this.viewer.state.getState();
    if (!choice || dimension === null || graphics !== 'ready') return;
    const { id, key } = choice;
    const compiled = await this.translator.call((worker) => worker.compile(key, withEdits(choice).pack, dimension));
    if (!isWanted()) return;
    // Until its first frame is done, a reload must not bring it back: it may hang the GPU and take the tab with it.
    this.remember(null);
    const prepared = compiled.patch && (await preparePatch(renderer, compiled.patch, dimension));
    const programs = prepared?.programs ?? null;
    if (!isWanted() || renderer.gl.isContextLost()) return programs?.dispose();

    const diagnostics = tidied([...compiled.diagnostics, ...(prepared?.diagnostics ?? [])]);
    const keepsLastGood =
      hasError(diagnostics) && this.shown?.dimension === dimension && (!programs || this.shown.key === key);
    if (keepsLastGood) {
      programs?.dispose();
      this.state.update({ diagnostics, files: compiled.files });
    } else {
      const used = this.display.use(programs);
      const outcome: Outcome = programs || hasError(diagnostics) ? used : { kind: 'absent' };
      const { view } = this.state.getState();
      const isThere =
        'opaqueBuffers' in outcome &&
        view &&
        [...outcome.opaqueBuffers, ...outcome.translucentBuffers].includes(view.colortex);
      this.shown = programs && { key, dimension };
      this.state.update({ diagnostics, files: compiled.files, outcome, view: isThere ? view : null });
      await this.viewer.frames.flush();
    }
    if (isWanted() && !renderer.gl.isContextLost()) this.remember(id);
  }
}

function withEdits({ original, edits }: Choice): { pack: Pack; isEdited: boolean } {
  return { pack: { ...original, texts: new Map([...original.texts, ...edits]) }, isEdited: edits.size > 0 };
}
