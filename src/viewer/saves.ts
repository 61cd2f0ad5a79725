import type { CameraRig } from '../camera/rig';
import type { TreeSpec } from '../files/file-tree';
import type { SaveSpec, SourceSpec } from '../stream/source-spec';
import type { WorldFinder } from '../stream/world-finder';
import type { Session } from '../tasks/session';
import type { Camera, Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import { messageOf, type Problem } from '../voxel/problem';
import { REGION_LEVEL } from '../voxel/tile';
import { exactRegions, regionsDrawn } from '../world/backdrop';
import { dimensionOf } from '../world/format';
import { chunkInSlot } from '../world/slots';
import type { Dimension, Place, World } from '../world/world';
import { hasFiles } from '../world/world';
import type { Settings } from './api';
import { firstAnswer } from './first-answer';
import type { Frames } from './frames';
import { framingCamera } from './framing';
import type { OpenSubject } from './open-subject';
import type { ProblemLog } from './problem-log';
import type { ShownTerrain, TerrainContent } from './shown-terrain';
import { roofCut, type StartView, startCamera } from './start-view';
import type { Subject, ViewerState } from './state';
import type { WorkQueue } from './work-queue';

/** Terrain that a server or a built site has ready. */
export interface RemoteTerrain {
  /** There are no files of the save beside it, so to the rest of the page no save is open. */
  isAll?: boolean;
  /** Null if that dimension must be read from the files. */
  connect(dimension: string): Promise<TerrainContent | null>;
  /** Null for the usual one. */
  startCamera?(dimension: string, focus: Vec3): Camera | null;
}

export interface OpenSave {
  world: World;
  files: TreeSpec;
  remote?: RemoteTerrain;
}

export function subjectOf({ world, files, remote }: OpenSave): Subject {
  const { spawn, dimensions } = world;
  const landmarks = spawn ? [spawn.x, spawn.y, spawn.z] : dimensions[0].regions.map(({ x, z, size }) => [x, z, size]);
  return {
    kind: 'world',
    isPlaceholder: !hasFiles(files) && !remote,
    key: [world.name, ...landmarks].join('|'),
    name: world.name,
    version: world.version,
    dimensions: world.dimensions.map(({ id, regions, bounds }) => ({
      id,
      regions: regions.length,
      ...(bounds && { bounds }),
    })),
  };
}

function ownView({ startCamera }: World): StartView | null {
  return startCamera ? { camera: startCamera, mode: 'map', dimension: null } : null;
}

export interface SaveHooks {
  /** Gives an earlier view of the save that is being opened, to start from. */
  startView?(subject: Subject): StartView | null;
}

interface Parts {
  state: Observable<ViewerState>;
  log: ProblemLog;
  work: WorkQueue;
  terrain: ShownTerrain;
  rig: CameraRig;
  frames: Frames;
  subject: OpenSubject;
  canvas: HTMLCanvasElement;
  settings: Observable<Settings>;
  worldFinder: Session<WorldFinder>;
}

/** Shows a save: its dimensions, and where the camera starts in each. */
export class Saves {
  readonly state = new Observable<{ open: OpenSave | null }>({ open: null });
  private site: OpenSave | null = null;
  private isUnfinishedForced = false;
  /** Where each dimension was left. */
  private readonly left = new Map<string, { camera: Camera; cutY: number | null }>();

  constructor(
    private readonly viewer: Parts,
    private readonly features: readonly SaveHooks[],
  ) {}

  async open(save: OpenSave, problems: readonly Problem[]): Promise<void> {
    const { viewer } = this;
    const { world, files } = save;
    const subject = subjectOf(save);
    const view = firstAnswer(this.features, (feature) => feature.startView?.(subject)) ?? ownView(world);
    this.left.clear();
    this.site = save.remote?.isAll ? save : null;
    this.state.update({ open: this.site ? null : save });
    viewer.subject.present(subject, { setDimension: (id) => this.setDimension(id), refresh: () => this.refresh() });
    viewer.log.set('world', problems);
    // Or the last world would be built again in the new look.
    viewer.terrain.stream.reset([]);
    viewer.terrain.setLook({ world: hasFiles(files) && !this.site ? { tree: files, root: world.root } : null });
    viewer.rig.setMode(view?.mode ?? 'map');
    if (world.isProvisional) void viewer.work.track(this.complete(save));
    const preferred = [view?.dimension, world.player?.dimension, world.spawn?.dimension];
    const rank = ({ id }: Dimension): number => (preferred.indexOf(id) + 1 || 9) - 1;
    const dimensions = world.dimensions.toSorted((a, b) => rank(a) - rank(b));
    for (const dimension of dimensions) {
      if ((await this.enterEvenUnfinished(save, dimension, view?.camera)) || view) return;
    }
    if (dimensions.length > 1) await this.enter(save, dimensions[0]);
    const message = `No terrain was found in ${world.name}: the chunks that were searched are empty or cannot be read.`;
    viewer.log.add('world', [{ severity: 'notice', message }]);
  }

  close(): void {
    this.site = null;
    this.state.update({ open: null });
  }

  /** The dimension shown now has newer files, which the terrain's workers already hold. */
  renew(spec: SaveSpec): void {
    const { open } = this.state.getState();
    const { files, world } = spec;
    if (!open) return;
    this.state.update({ open: { ...open, files, world } });
    this.viewer.terrain.renew(this.contentOf(spec), { tree: files, root: open.world.root });
  }

  /** How to read one of the open save's dimensions, or null if it has none of that id. */
  sourceOf(id: string): SaveSpec | null {
    const { open } = this.state.getState();
    const dimension = open?.world.dimensions.find((candidate) => candidate.id === id);
    return open && dimension ? this.specOf(open, dimension) : null;
  }

  /** Adds the regions and dimensions that a provisional world lacked, while the rest is being drawn. */
  private async complete(save: OpenSave): Promise<void> {
    const { worldFinder, log, state, terrain, work } = this.viewer;
    const world = await worldFinder
      .call((worker) => worker.complete(save.files, save.world))
      .catch((error) => {
        const message = `Parts of ${save.world.name} may be missing: ${messageOf(error)}`;
        if (this.state.getState().open === save) log.add('world', [{ severity: 'warning', message }]);
      });
    // In turn, so that the opening has ended.
    void work.inTurn(async () => {
      const { subject, dimension } = state.getState();
      if (!world || !subject || this.state.getState().open !== save) return;
      const { dimensions } = subjectOf({ ...save, world });
      this.state.update({ open: { ...save, world } });
      if (JSON.stringify(dimensions) === JSON.stringify(subject.dimensions)) return;
      state.update({ subject: { ...subject, dimensions } });
      if (!terrain.content?.save) return;
      this.refresh();
      const regions = dimensionOf(world, dimension ?? '')?.regions ?? [];
      const added = regions.filter((region) => !terrain.stream.regions.has({ level: REGION_LEVEL, ...region }));
      terrain.stream.markChanged(added.map((region) => chunkInSlot(region, 0)));
    });
  }

  private specOf({ world, files }: OpenSave, dimension: Dimension): SaveSpec {
    const { showUnfinished } = this.viewer.state.getState();
    return { kind: 'save', files, world, dimension, showUnfinished };
  }

  private contentOf(spec: SaveSpec): TerrainContent {
    return {
      dimension: spec.dimension.id,
      regions: regionsDrawn(spec.world, spec.dimension),
      exactRegions: exactRegions(spec.world, spec.dimension),
      source: () => spec,
      save: spec,
    };
  }

  /** A server builds finished chunks only, so the others are read from its files. */
  private async remoteContent({ remote }: OpenSave, id: string): Promise<TerrainContent | null> {
    if (!remote || (!remote.isAll && this.viewer.state.getState().showUnfinished)) return null;
    const content = await remote.connect(id);
    const save = this.sourceOf(id);
    if (!content || !save) return content;
    const source = (): SourceSpec => {
      const spec = content.source();
      return spec.kind === 'stored' ? { ...spec, save } : spec;
    };
    return { ...content, source };
  }

  private refresh(): void {
    const { viewer } = this;
    const spec = (): SaveSpec | null => this.sourceOf(viewer.state.getState().dimension ?? '');
    const show = (content: TerrainContent | null): void => {
      const own = spec();
      if (own) viewer.terrain.refresh(content ?? this.contentOf(own));
    };
    const { open } = this.state.getState();
    const reconnect = async (): Promise<void> => {
      const id = spec()?.dimension.id;
      if (id && open && open === this.state.getState().open) show(await this.remoteContent(open, id));
    };
    if (open?.remote) void viewer.work.inTurn(reconnect);
    else show(null);
  }

  private async setDimension(id: string): Promise<void> {
    const { viewer } = this;
    const open = this.state.getState().open ?? this.site;
    const { dimension: current, cutY } = viewer.state.getState();
    const dimension = open?.world.dimensions.find((candidate) => candidate.id === id);
    if (!open || !dimension) throw new Error(`${open?.world.name} has no dimension ${id}`);
    if (id === current) return;
    if (current) this.left.set(current, { camera: viewer.rig.camera, cutY });
    const before = this.left.get(id);
    await this.enterEvenUnfinished(open, dimension, before?.camera);
    if (before) viewer.terrain.setCutY(before.cutY);
  }

  /** Shows the unfinished chunks of a dimension that has no others, as some map editors export, until it is left. */
  private async enterEvenUnfinished(save: OpenSave, dimension: Dimension, camera?: Camera): Promise<boolean> {
    const { state, log } = this.viewer;
    this.forceUnfinished(false);
    if (await this.enter(save, dimension, camera)) return true;
    if (this.site || state.getState().showUnfinished) return false;
    this.forceUnfinished(true);
    const isFound = await this.enter(save, dimension, camera);
    const message = 'No finished chunk was found, so unfinished ones are shown. The game may still add to them.';
    if (isFound) log.add('world', [{ severity: 'notice', message, dimension: dimension.id }]);
    else this.forceUnfinished(false);
    return isFound;
  }

  private forceUnfinished(showUnfinished: boolean): void {
    if (showUnfinished !== this.isUnfinishedForced) this.viewer.state.update({ showUnfinished });
    this.isUnfinishedForced = showUnfinished;
  }

  /** False if no terrain was found to start over. */
  private async enter(save: OpenSave, dimension: Dimension, camera?: Camera): Promise<boolean> {
    const { viewer } = this;
    const { terrain, rig, frames, canvas, settings } = viewer;
    const isHere = (place: Place | null): place is Place => place?.dimension === dimension.id;
    const places = [save.world.player, save.world.spawn].filter(isHere);
    const aspect = canvas.clientWidth / canvas.clientHeight || 1;
    if (camera) rig.set(camera);
    const placed = rig.state.getState().camera;
    frames.awaitTerrain();
    try {
      const remote = save.remote && (await this.remoteContent(save, dimension.id));
      terrain.show(remote ?? this.contentOf(this.specOf(save, dimension)));
      if (camera && save.world.startCamera) return true;
      if (dimension.bounds) {
        const covered = rig.state.getState().coveredLeft / canvas.clientWidth || 0;
        if (!camera) rig.set(framingCamera(dimension.bounds, settings.getState().fov, aspect, covered));
        return true;
      }
      const found = await terrain.workers.call(async (worker) => {
        const answer = await worker.findTerrain(dimension.regions, camera ? [camera] : places);
        viewer.log.add('world', await worker.takeProblems());
        return answer;
      });
      const place = places.find(({ x, z }) => x === found?.x && z === found.z);
      const isUnderRoof = camera && found && camera.y < (roofCut(found, place) ?? 0);
      terrain.setCutY(isUnderRoof ? null : roofCut(found, place));
      const { x, z } = dimension.regions[0];
      const overRegion = { x: x * 512 + 256, y: 400, z: z * 512 + 256, yaw: 180, pitch: 90 };
      // Whoever moved the camera meanwhile knows better.
      if (camera || rig.state.getState().camera !== placed) return found !== null;
      const focusY = roofCut(found, place) ?? found?.usualTop ?? 0;
      const overview = found && save.remote?.startCamera?.(dimension.id, [found.x, focusY, found.z]);
      rig.set(overview ?? (found ? startCamera(found, place, aspect) : overRegion));
      return found !== null;
    } finally {
      frames.isWaiting = false;
      frames.syncView();
    }
  }
}
