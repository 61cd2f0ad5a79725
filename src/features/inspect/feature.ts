import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { TerrainContent } from '../../viewer/shown-terrain';
import type { Subject } from '../../viewer/state';
import type { Viewer } from '../../viewer/viewer';
import type { Vec3 } from '../../voxel/camera';
import { Observable } from '../../voxel/observable';
import { messageOf, type Problem } from '../../voxel/problem';
import { dimensionOf } from '../../world/format';
import type { Bounds } from '../../world/world';
import type { Inspector } from './inspector';
import { INITIAL_INSPECT_STATE, type InspectState, type OverlayKind } from './state';

const NBT_FILE = /^[^/]+\.(dat|dat_old|dat_mcr|nbt|schem|schematic|litematic)$/i;
/** In blocks. From further off a mob is a dot. */
const ENTITIES_WITHIN = 200;
/** Entities are read again when the view has moved about this far. */
const ENTITY_STEP = 48;
/** Where a dimension says where its entities are, nothing is loaded for them until the view is this near. */
const BOUNDS_WITHIN = 96;
const EVERYWHERE: Bounds = { min: [-Infinity, -Infinity, -Infinity], max: [Infinity, Infinity, Infinity] };

/** Picks blocks and entities, reads NBT, and colours the terrain by what its chunks hold. */
export default class Inspection implements Feature {
  readonly state = new Observable<InspectState>(INITIAL_INSPECT_STATE);
  private loading: Promise<Inspector> | null = null;
  /** The terrain whose first picture is complete, and where its entities were last read. */
  private seen: {
    content: TerrainContent;
    subject: Subject | null;
    entityBounds: Bounds | null;
    centre: Vec3 | null;
  } | null = null;

  constructor(private readonly viewer: Viewer) {
    viewer.state.subscribe((now, before) => {
      if (now.subject !== before.subject) this.state.update({ document: null });
      if (now.subject !== before.subject || now.dimension !== before.dimension) {
        this.state.update({ selection: null, isMiss: false, anchor: null });
      }
      if (now.progress !== before.progress) this.followView();
    });
    viewer.frames.hooks.add(() => {
      this.followView();
      return false;
    });
  }

  async take({ tree, name, worlds }: Input): Promise<Problem[] | null> {
    const paths = tree.kind === 'files' ? tree.files.map(({ path }) => path) : [name];
    const isNbt = paths.length > 0 && paths.every((path) => NBT_FILE.test(path));
    return isNbt && worlds.length === 0 ? (await this.inspector()).openFiles(tree, name) : null;
  }

  /** Loads the inspector's code on first use. */
  inspector(): Promise<Inspector> {
    this.loading ??= import('./inspector').then(
      ({ Inspector }) => new Inspector(this.viewer, this.state),
      (error) => {
        this.loading = null;
        throw error;
      },
    );
    return this.loading;
  }

  /** Runs a task that `settled` waits for. Its failure becomes a problem. */
  run(task: (inspector: Inspector) => unknown): Promise<void> {
    const done = this.viewer.work.track(this.inspector().then(task));
    return done.then(
      () => {},
      (error) => {
        this.state.update({ isPicking: false });
        this.viewer.log.add('world', [{ severity: 'warning', message: `Inspecting failed: ${messageOf(error)}` }]);
      },
    );
  }

  /** Through a point of the view, from -1 (left, bottom) to 1. */
  pick(x: number, y: number): Promise<void> {
    const camera = this.viewer.rig.camera;
    this.state.update({ isPicking: true, expectsPicks: true });
    return this.run((inspector) => inspector.pick(camera, x, y));
  }

  /** Warms up the pick worker before a likely click. Skipped while terrain loads, and for terrain from a server. */
  expectPick(): void {
    const { terrain } = this.viewer;
    if (this.state.getState().expectsPicks || !terrain.content?.save || !terrain.stream.isSettled) return;
    this.state.update({ expectsPicks: true });
    // A real pick would meet the same failure, and report it.
    this.inspector()
      .then((inspector) => inspector.rehearsePick())
      .catch(() => {});
  }

  setOverlay(overlay: OverlayKind | null): void {
    this.state.update({ overlay });
    this.run((inspector) => inspector.overlays.follow());
  }

  setShowsEntities(showsEntities: boolean): void {
    this.state.update({ showsEntities });
    this.followView();
  }

  /** Entities wait for the first picture, and for the camera to come near enough to see one. */
  private followView(): void {
    const { terrain, saves, rig, frames, state } = this.viewer;
    const { content, stream } = terrain;
    const { subject } = state.getState();
    if (!content || frames.isWaiting) return;
    if (this.seen?.content !== content) {
      if (!stream.isSettled || stream.drawn.length === 0) return;
      const { open } = saves.state.getState();
      const dimension = subject?.kind === 'replay' ? undefined : dimensionOf(open?.world, content.dimension);
      const { entityBounds = EVERYWHERE } = dimension ?? { entityBounds: null };
      this.seen = { content, subject, entityBounds, centre: null };
    }
    // The last subject's terrain stays until the next one has its own.
    if (this.seen.subject !== subject || !this.seen.entityBounds || !this.state.getState().showsEntities) return;
    const { x, y, z } = rig.state.getState().camera;
    if (y - (stream.ground.heightAt(x, z) ?? state.getState().heightRange[1]) > ENTITIES_WITHIN) return;
    const focus = rig.focus();
    const centre: Vec3 =
      Math.hypot(focus[0] - x, focus[2] - z) < ENTITIES_WITHIN
        ? [(x + focus[0]) / 2, y, (z + focus[2]) / 2]
        : [x, y, z];
    const { min, max } = this.seen.entityBounds;
    const gaps = [0, 2].map((axis) => Math.max(0, min[axis] - centre[axis], centre[axis] - max[axis]));
    if (Math.hypot(...gaps) > BOUNDS_WITHIN) return;
    const before = this.seen.centre;
    if (before && Math.hypot(centre[0] - before[0], centre[2] - before[2]) < ENTITY_STEP) return;
    this.seen.centre = centre;
    this.run((inspector) => inspector.entities.showAround(centre));
  }
}
