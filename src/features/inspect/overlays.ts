import type { OverlayQuestion } from '../../inspect/overlays/question';
import { GRID_COLOURS, terrainOverlay } from '../../render/inspect/overlays';
import type { Viewer } from '../../viewer/viewer';
import type { Observable } from '../../voxel/observable';
import { messageOf } from '../../voxel/problem';
import { OverlayRun } from './overlay-run';
import type { InspectState, Legend, OverlayKind } from './state';
import type { WorkerLink } from './worker-link';

/** The regions in view are listed again when the view has moved about this far, in blocks. */
const STEP = 64;
const NO_LEGEND: Legend = { entries: [], note: null, fraction: 1, boxes: [] };
const GRID_LEGEND: Legend = {
  ...NO_LEGEND,
  entries: [
    { label: 'Chunk, 16 blocks', colour: GRID_COLOURS.chunk, rank: 0 },
    { label: 'Region, 512 blocks', colour: GRID_COLOURS.region, rank: 1 },
  ],
};

/** Keeps the chosen overlay on the terrain as the view and the world change. */
export class Overlays {
  /** All that the overlay on screen depends on. */
  private inputs: unknown[] = [];
  private run: OverlayRun | null = null;
  private note: string | null = null;
  private covered = '';

  constructor(
    private readonly viewer: Viewer,
    private readonly state: Observable<InspectState>,
    private readonly link: WorkerLink,
  ) {
    viewer.frames.hooks.add(() => {
      this.follow();
      return false;
    });
  }

  follow(): void {
    const { viewer } = this;
    const { overlay } = this.state.getState();
    const inputs = overlay
      ? [overlay, viewer.terrain.content, overlay === 'biomes' && viewer.state.getState().cutY]
      : [];
    if (inputs.length !== this.inputs.length || inputs.some((input, i) => input !== this.inputs[i])) {
      this.inputs = inputs;
      this.watch(this.start(overlay));
    } else this.cover();
  }

  private async start(kind: OverlayKind | null): Promise<void> {
    const { viewer, inputs } = this;
    const camera = () => viewer.rig.camera;
    const renderer = viewer.frames.renderer;
    this.run?.stop();
    this.run = null;
    renderer?.setOverlay(kind === 'grid' ? terrainOverlay(null, camera) : null);
    viewer.frames.request();
    this.state.update({ legend: kind && (kind === 'grid' ? GRID_LEGEND : { ...NO_LEGEND, fraction: 0 }) });
    if (!kind || kind === 'grid') return;
    const { question, note = null } = await this.questionOf(kind);
    if (inputs !== this.inputs) return;
    if (!question) return this.state.update({ legend: { ...NO_LEGEND, note } });
    const run = new OverlayRun(viewer, this.link, question, () => {
      this.state.update({ legend: run.legend(note) });
      viewer.frames.requestSoon();
    });
    renderer?.setOverlay(terrainOverlay(run.atlas, camera));
    this.run = run;
    this.note = note;
    this.covered = '';
    this.cover();
  }

  private cover(): void {
    const { run, viewer } = this;
    if (!run) return;
    const [x, , z] = viewer.rig.focus().map((blocks) => Math.round(blocks / STEP) * STEP);
    const reach = viewer.settings.getState().viewDistance * 16 + STEP;
    const covered = String([x, z, reach, viewer.terrain.stream.regions.list.length]);
    if (covered === this.covered) return;
    this.covered = covered;
    this.watch(run.cover(x, z, reach));
    this.state.update({ legend: run.legend(this.note) });
  }

  private watch(work: Promise<void>): void {
    const { inputs } = this;
    this.viewer.work.track(work).catch((error) => {
      const note = `The overlay stopped: ${messageOf(error)}`;
      if (inputs === this.inputs) this.state.update({ legend: { ...NO_LEGEND, note } });
    });
  }

  /** No question where the overlay has nothing to show; the note then says why. */
  private async questionOf(kind: OverlayQuestion['kind']): Promise<{ question?: OverlayQuestion; note?: string }> {
    const { subject, dimension, cutY } = this.viewer.state.getState();
    const { open } = this.viewer.saves.state.getState();
    if (!open || subject?.kind === 'replay') return { note: "This overlay needs a save's files." };
    if (kind === 'biomes') return { question: { kind, cutY } };
    if (kind === 'saved') {
      const { lastPlayed } = open.world;
      const note = lastPlayed ? 'Counted back from when the world was last played.' : 'Counted back from now.';
      return { question: { kind, now: (lastPlayed ?? Date.now()) / 1000 }, note };
    }
    if (kind !== 'slime') return { question: { kind } };
    if (dimension === 'minecraft:the_nether' || dimension === 'minecraft:the_end')
      return { note: 'This dimension has no slime chunks.' };
    const { seed, hasSeededSlimeChunks } = await this.link.call((worker) => worker.worldInfo());
    if (!hasSeededSlimeChunks) return { note: 'Slime chunks are known for Java Edition saves only.' };
    return seed === null
      ? { note: 'Slime chunks follow from the seed, which these files do not hold.' }
      : { question: { kind, seed } };
  }
}
