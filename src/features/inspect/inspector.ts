import type { TreeSpec } from '../../files/file-tree';
import type { EntitySummary } from '../../inspect/details/entity-summary';
import type { Icon } from '../../inspect/details/icons';
import type { WorldInfo } from '../../inspect/world/world-info';
import type { Tag } from '../../nbt/tag';
import type { Viewer } from '../../viewer/viewer';
import type { Camera } from '../../voxel/camera';
import { type EntityFrame, NO_ENTITIES } from '../../voxel/entity-frame';
import type { Observable } from '../../voxel/observable';
import type { Problem } from '../../voxel/problem';
import type { DocumentRef } from './inspect-worker';
import { Overlays } from './overlays';
import { blockAlong, rayInView } from './pick-ray';
import { describeRecorded, recordedAlong } from './recorded-entities';
import { boxOf, ShownEntities } from './shown-entities';
import type { InspectState, NbtDocument, Selection } from './state';
import { WorkerLink } from './worker-link';

/** The part of the inspector that loads on first use. */
export class Inspector {
  readonly entities: ShownEntities;
  readonly overlays: Overlays;
  /**
   * For overlays, the map and the entities in view, on a shared thread. A click has its own, and never waits behind
   * them.
   */
  readonly bulk: WorkerLink;
  private readonly link: WorkerLink;
  private latest = 0;
  private describedFrame = NO_ENTITIES;

  constructor(
    private readonly viewer: Viewer,
    private readonly state: Observable<InspectState>,
  ) {
    this.link = new WorkerLink(viewer);
    this.bulk = new WorkerLink(viewer, true);
    this.entities = new ShownEntities(viewer, state, this.bulk);
    this.overlays = new Overlays(viewer, state, this.bulk);
    viewer.frames.hooks.add(() => {
      this.followRecorded();
      return false;
    });
  }

  pick(camera: Camera, x: number, y: number): Promise<void> {
    const { dimension, cutY } = this.viewer.state.getState();
    const ray = rayInView(this.viewer, camera, x, y);
    const touched = this.entities.along(ray);
    const recorded = recordedAlong(this.recordedFrame, ray, cutY);
    return this.select(async () => {
      if (!dimension) return null;
      const found = await blockAlong(this.viewer, this.link, ray, this.state.getState().throughWater);
      if (recorded && recorded.distance < (found?.block.distance ?? Infinity))
        return describeRecorded(this.recordedFrame, recorded.id, dimension);
      if (touched && touched.distance < (found?.block.distance ?? Infinity))
        return this.describe(touched.entity, dimension);
      return found && { kind: 'block', position: found.block.position, box: found.block.box, dimension, ...found };
    });
  }

  /** Starts the worker and runs its code once, so that the first real pick waits for neither. */
  async rehearsePick(): Promise<void> {
    const { viewer } = this;
    const camera = viewer.rig.camera;
    const y = (viewer.terrain.stream.ground.heightAt(camera.x, camera.z) ?? camera.y) + 64;
    // A long, grazing ray runs other code than a short one, so both kinds are cast.
    for (const view of [camera, { ...camera, y, pitch: 3 }])
      await blockAlong(viewer, this.link, rayInView(viewer, view, 0, 0), false);
  }

  selectEntity(entity: EntitySummary, dimension: string): Promise<void> {
    return this.select(() => this.describe(entity, dimension));
  }

  /** Clears the selection, and ignores the answer to a click that is under way. The measuring point stays. */
  clear(): void {
    this.latest++;
    this.state.update({ selection: null, isMiss: false, isPicking: false });
  }

  worldInfo(): Promise<WorldInfo> {
    return this.link.call((worker) => worker.worldInfo());
  }

  showDocumentOf(selection: Selection): void {
    const source = documentRefOf(selection);
    if (source) this.showDocument(...source);
  }

  showDocument(title: string, ref: DocumentRef): void {
    this.state.update({ document: this.documentOf(title, ref) });
  }

  iconsOf(items: string[]): Promise<Map<string, Icon>> {
    return this.link.call((worker) => worker.icons(items));
  }

  async openFiles(tree: TreeSpec, title: string): Promise<Problem[]> {
    const { node, problems } = await this.link.call((worker) => worker.looseFiles(tree));
    const document = node && { title, load: async () => node };
    if (document) this.state.update({ document, dropped: document });
    return problems;
  }

  private get recordedFrame(): EntityFrame {
    return this.viewer.subject.presenter?.shownEntities ?? NO_ENTITIES;
  }

  /** A recording's entity stays selected while it moves, and until it is gone. */
  private followRecorded(): void {
    const { selection } = this.state.getState();
    if (selection?.kind !== 'recorded' || this.describedFrame === this.recordedFrame) return;
    this.describedFrame = this.recordedFrame;
    this.state.update({ selection: describeRecorded(this.describedFrame, selection.entityId, selection.dimension) });
  }

  /** The NBT is read when it is first shown and then kept, so it stays readable after a change of dimension. */
  private documentOf(title: string, ref: DocumentRef): NbtDocument {
    const { content } = this.viewer.terrain;
    const isOfDimension = ref.kind !== 'file' && ref.kind !== 'player';
    let loading: ReturnType<NbtDocument['load']> | undefined;
    const load: NbtDocument['load'] = async () => {
      if (isOfDimension && content?.dimension !== this.viewer.terrain.content?.dimension) {
        throw new Error('This is in another dimension. Go back there and click it again.');
      }
      return this.link.call<Tag>((worker) => worker.document(ref));
    };
    return { title, load: () => (loading ??= load()) };
  }

  private async describe(entity: EntitySummary, dimension: string): Promise<Selection> {
    const details = await this.link.call((worker) => worker.entity(entity));
    return { kind: 'entity', entity, position: entity.position, box: boxOf(entity), dimension, ...details };
  }

  private async select(find: () => Promise<Selection | null>): Promise<void> {
    const turn = ++this.latest;
    const { content } = this.viewer.terrain;
    const isStale = (): boolean => content !== this.viewer.terrain.content;
    this.state.update({ isPicking: true });
    const selection = await find().catch((error) => (isStale() ? null : Promise.reject(error)));
    if (turn !== this.latest) return;
    if (isStale()) return this.state.update({ isPicking: false });
    if (selection) this.showDocumentOf(selection);
    this.state.update({ selection, isMiss: !selection, isPicking: false });
  }
}

/** The NBT that says most about a selection. */
function documentRefOf(selection: Selection): [title: string, DocumentRef] | null {
  const { record, chunk, position } = selection;
  if (selection.kind === 'recorded') return null;
  if (selection.kind === 'entity') return [selection.entity.name || selection.entity.id, selection.entity.ref];
  if (record) return [`${record.id} at ${position.join(' ')}`, { kind: 'block entity', position }];
  return chunk?.hasTag ? [`Chunk ${chunk.x}, ${chunk.z}`, { kind: 'chunk', chunk: [chunk.x, chunk.z] }] : null;
}
