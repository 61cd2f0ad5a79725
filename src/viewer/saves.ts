import type { CameraRig } from '../camera/rig';
import type { Dimension, Place, World } from '../formats/anvil/world';
import type { SaveSpec, WorldFiles } from '../stream/source-spec';
import type { Camera, Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import type { Problem } from '../voxel/problem';
import { firstAnswer } from './first-answer';
import type { Frames } from './frames';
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
  files: WorldFiles;
  remote?: RemoteTerrain;
}

export function subjectOf({ world, files }: OpenSave): Subject {
  const { spawn, dimensions } = world;
  const landmarks = spawn ? [spawn.x, spawn.y, spawn.z] : dimensions[0].regions.map(({ x, z, size }) => [x, z, size]);
  return {
    kind: files.kind === 'sample' ? 'sample' : 'world',
    key: [world.name, ...landmarks].join('|'),
    name: world.name,
    version: world.version,
    dimensions: world.dimensions.map(({ id, regions }) => ({ id, regions: regions.length })),
  };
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
}

/** Shows a save: its dimensions, and where the camera starts in each. */
export class Saves {
  readonly state = new Observable<{ open: OpenSave | null }>({ open: null });
  private site: OpenSave | null = null;
  /** Where each dimension was left. */
  private readonly left = new Map<string, { camera: Camera; cutY: number | null }>();

  constructor(
    private readonly viewer: Parts,
    private readonly features: readonly SaveHooks[],
  ) {}

  /** `usualView` is for when the page has none to restore. */
  async open(save: OpenSave, problems: readonly Problem[], usualView: StartView | null = null): Promise<void> {
    const { viewer } = this;
    const { world, files } = save;
    const subject = subjectOf(save);
    const view = firstAnswer(this.features, (feature) => feature.startView?.(subject)) ?? usualView;
    this.left.clear();
    this.site = save.remote?.isAll ? save : null;
    this.state.update({ open: this.site ? null : save });
    viewer.subject.present(subject, { setDimension: (id) => this.setDimension(id), refresh: () => this.refresh() });
    viewer.log.set('world', problems);
    // Or the last world would be built again in the new look.
    viewer.terrain.stream.reset([]);
    viewer.terrain.setLook({ world: files.kind === 'sample' || this.site ? null : { tree: files, root: world.root } });
    viewer.rig.setMode(view?.mode ?? 'map');
    const preferred = [view?.dimension, world.player?.dimension, world.spawn?.dimension];
    const rank = ({ id }: Dimension): number => (preferred.indexOf(id) + 1 || 9) - 1;
    const dimensions = world.dimensions.toSorted((a, b) => rank(a) - rank(b));
    for (const dimension of dimensions) {
      if ((await this.enter(save, dimension, view?.camera)) || view) return;
    }
    if (dimensions.length > 1) await this.enter(save, dimensions[0]);
    const message = `${world.name} has no finished chunks where it was searched. "Show unfinished chunks" may show some.`;
    viewer.log.add('world', [{ severity: 'notice', message }]);
  }

  close(): void {
    this.site = null;
    this.state.update({ open: null });
  }

  /** The dimension shown now has newer files, which the terrain's workers already hold. */
  renew(spec: SaveSpec): void {
    const { open } = this.state.getState();
    const { files, dimension } = spec;
    if (!open || files.kind === 'sample') return;
    const dimensions = open.world.dimensions.map((other) => (other.id === dimension.id ? dimension : other));
    this.state.update({ open: { ...open, files, world: { ...open.world, dimensions } } });
    this.viewer.terrain.renew(this.contentOf(spec), { tree: files, root: open.world.root });
  }

  /** How to read one of the open save's dimensions, or null if it has none of that id. */
  sourceOf(id: string): SaveSpec | null {
    const { open } = this.state.getState();
    const dimension = open?.world.dimensions.find((candidate) => candidate.id === id);
    return open && dimension ? this.specOf(open, dimension) : null;
  }

  private specOf({ world, files }: OpenSave, dimension: Dimension): SaveSpec {
    const { showUnfinished } = this.viewer.state.getState();
    return { kind: 'save', files, dimension, numericNames: world.numericNames, showUnfinished };
  }

  private contentOf(spec: SaveSpec): TerrainContent {
    return { dimension: spec.dimension.id, regions: spec.dimension.regions, source: () => spec, save: spec };
  }

  /** A server builds finished chunks only, so the others are read from its files. */
  private async remoteContent({ remote }: OpenSave, id: string): Promise<TerrainContent | null> {
    return remote && (remote.isAll || !this.viewer.state.getState().showUnfinished) ? remote.connect(id) : null;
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
    await this.enter(open, dimension, before?.camera);
    if (before) viewer.terrain.setCutY(before.cutY);
  }

  /** False if no terrain was found to start over. */
  private async enter(save: OpenSave, dimension: Dimension, camera?: Camera): Promise<boolean> {
    const { viewer } = this;
    const { terrain, rig, frames } = viewer;
    const isHere = (place: Place | null): place is Place => place?.dimension === dimension.id;
    const places = [save.world.player, save.world.spawn].filter(isHere);
    if (camera) rig.set(camera);
    const placed = rig.state.getState().camera;
    frames.awaitTerrain();
    try {
      const remote = save.remote && (await this.remoteContent(save, dimension.id));
      terrain.show(remote ?? this.contentOf(this.specOf(save, dimension)));
      if (save.files.kind === 'sample') return true;
      const found = await terrain.pool.call(async (worker) => {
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
      rig.set(overview ?? (found ? startCamera(found, place) : overRegion));
      return found !== null;
    } finally {
      frames.isWaiting = false;
      frames.syncView();
    }
  }
}
