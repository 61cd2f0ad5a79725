import { builtInLook } from '../../blocks/built-in';
import type { Look } from '../../blocks/look';
import { stateMapper } from '../../blocks/packs/mappings';
import type { LookSpec } from '../../blocks/packs/pack-look';
import type { FileTree, TreeSpec } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import { pagedTree } from '../../files/paged-tree';
import { keepingRecentReads } from '../../files/recent-reads';
import { openDimension } from '../../formats/registry';
import { joinHalves, otherHalfOf, roundBoth } from '../../inspect/details/double-chest';
import type { EntitySummary } from '../../inspect/details/entity-summary';
import { type Icon, iconsOf, iconsOfItems } from '../../inspect/details/icons';
import {
  type ChunkSummary,
  entitiesIn,
  findSaved,
  type PlayerSummary,
  playersIn,
  type RecordRef,
  recordsAt,
  tagOf,
} from '../../inspect/details/lookups';
import { detailsOf, type RecordDetails } from '../../inspect/details/record-details';
import { classifyRegion } from '../../inspect/overlays/classify-region';
import type { ClassifiedRegion, OverlayQuestion } from '../../inspect/overlays/question';
import { MapPainter } from '../../inspect/overlays/surface';
import { type PickedBlock, Picker, type PickRequest } from '../../inspect/pick/picker';
import { type ReaderWithRecords, WorldReader } from '../../inspect/scan/world-reader';
import { readWorldInfo, type WorldInfo } from '../../inspect/world/world-info';
import type { RegionPos } from '../../lod/region-map';
import { readDatBytes, readDatFile } from '../../nbt/dat-file';
import type { Tag, TagMap } from '../../nbt/tag';
import { openSave, openSource, openWorldFiles, type SaveSpec, type SourceSpec } from '../../stream/source-spec';
import type { ChunkPos } from '../../voxel/column';
import { messageOf, type Problem } from '../../voxel/problem';
import type { BlockNote, DimensionReader } from '../../world/format';
import type { RecordFilter, RecordSource } from '../../world/records';

export interface SelectionDetails {
  record: RecordDetails | null;
  icons: Map<string, Icon>;
  /** Null in a recording, and for a player. */
  chunk: ChunkSummary | null;
}

export interface BlockDetails extends SelectionDetails, BlockNote {
  block: PickedBlock;
  /** Set when a mapping draws it as another state. */
  drawnAs: string | null;
}

export type DocumentRef = RecordRef | { kind: 'file'; path: string };

interface Opened {
  /** What is drawn. */
  terrain: DimensionReader;
  /** Null for a recording or a published map. */
  save: { spec: SaveSpec; tree: FileTree; reader: WorldReader; own: ReaderWithRecords } | null;
}

/** Clicks closer together than this share what they read of files that may change. */
const FRESH_FOR_MS = 2000;

async function tagOfFile(path: string, read: () => Promise<TagMap | undefined>): Promise<Tag> {
  try {
    return (await read()) ?? new Map();
  } catch (error) {
    throw new Error(`${path} cannot be read: ${messageOf(error)}.`);
  }
}

/** What the inspector may ask of its worker. A call sees every `open` and `setLook` that was sent before it. */
export class InspectWorker {
  private problems: Problem[] = [];
  private closing = new AbortController();
  private opened: Promise<Opened> | null = null;
  private look: Promise<Look> = Promise.resolve(builtInLook);
  private picker = Promise.resolve(new Picker(builtInLook));
  private painter = new MapPainter(builtInLook);
  private drawnState = stateMapper([]);
  private refreshedAt = 0;

  open(source: SourceSpec, spec: SaveSpec | null, readsWholeRegions = false): void {
    const problems: Problem[] = [];
    const report = (problem: Problem): number => problems.push(problem);
    this.problems = problems;
    this.closing.abort();
    this.closing = new AbortController();
    const { signal } = this.closing;
    const open = async (): Promise<Opened> => {
      if (!spec) return { terrain: await openSource(source, report, signal), save: null };
      const { files, world, dimension, showUnfinished } = spec;
      // A pick reads one chunk for its blocks, again for its light, and again for its records.
      const tree = await openWorldFiles(files, readsWholeRegions ? pagedTree : keepingRecentReads);
      const reader = new WorldReader(
        world,
        (each, options) => openDimension(tree, world, each, { ...options, signal }),
        report,
      );
      const own = await reader.open(dimension.id, { showUnfinished, report });
      const save = { spec, tree, reader, own };
      if (source.kind !== 'save') return { terrain: await openSource(source, report, signal), save };
      return { terrain: world.backdrop ? await openSave(source, tree, report, signal) : own, save };
    };
    this.opened = open();
    this.opened.catch(() => {});
  }

  /** The packs' problems are reported by the workers that draw with them. */
  setLook(spec: LookSpec): void {
    const isPlain = spec.packs.length === 0 && !spec.recordedPacks?.length && spec.mappings.length === 0;
    this.look = isPlain
      ? Promise.resolve(builtInLook)
      : import('../../blocks/packs/pack-look').then(({ createPackLook }) => createPackLook(spec, () => {}));
    this.picker = this.look.then((look) => new Picker(look));
    this.drawnState = stateMapper(spec.mappings);
    this.painter = new MapPainter({
      ...builtInLook,
      appearance: (state) => builtInLook.appearance(this.drawnState(state)),
    });
  }

  async icons(items: string[]): Promise<Map<string, Icon>> {
    return iconsOfItems(items, await this.look);
  }

  async pick(request: PickRequest): Promise<BlockDetails | null> {
    const [{ terrain, save }, picker] = await Promise.all([this.current(), this.picker]);
    // Dropped files never change: newer ones are handed over instead.
    if (save && save.spec.files.kind !== 'files' && performance.now() - this.refreshedAt > FRESH_FOR_MS) {
      this.refreshedAt = performance.now();
      for (const reader of new Set([terrain, save.own])) await reader.refresh?.();
    }
    const block = await picker.pick(terrain.columns, request);
    if (!block) return null;
    const around = save && (await recordsAt(save.own.records, block.position));
    const drawn = this.drawnState(block.state);
    let record = around?.blockEntity ? detailsOf(around.blockEntity) : null;
    const half = record && (await otherHalfOf(terrain.columns, block.position, block.state, record.dataVersion));
    const other = half && save && (await recordsAt(save.own.records, half.position)).blockEntity;
    if (record && half && other) {
      record = joinHalves(record, detailsOf(other), half);
      block.box = roundBoth(block.box, half);
    }
    return {
      block,
      ...(await terrain.noteOn?.(...block.position)),
      drawnAs: drawn === block.state ? null : drawn,
      ...(await this.details(record, around?.chunk)),
    };
  }

  async entity({ ref, position }: EntitySummary): Promise<SelectionDetails> {
    const records = await this.records();
    const around =
      ref.kind === 'entity' ? await recordsAt(records, [ref.chunk[0] * 16, position[1], ref.chunk[1] * 16]) : null;
    const saved = await findSaved(records, ref);
    return this.details(saved && detailsOf(saved), around?.chunk);
  }

  async entitiesIn(chunks: ChunkPos[], only: RecordFilter): Promise<EntitySummary[]> {
    return entitiesIn(await this.records(), chunks, only);
  }

  async players(): Promise<PlayerSummary[]> {
    return playersIn(await this.records());
  }

  async worldInfo(): Promise<WorldInfo> {
    const { tree, spec, own } = await this.save();
    return readWorldInfo(tree, spec.world, own.records);
  }

  async document(ref: DocumentRef): Promise<Tag> {
    const records = await this.records();
    if (ref.kind === 'file') return tagOfFile(ref.path, async () => records.document?.(ref.path));
    const tag = await tagOf(records, ref);
    if (!tag) throw new Error(`This ${ref.kind} can no longer be read from the save.`);
    return tag;
  }

  /** Several files become one compound of them. One that cannot be read is left out, and is a problem. */
  async looseFiles(spec: TreeSpec): Promise<{ node: Tag | null; problems: Problem[] }> {
    const tree = await openTree(spec);
    const all: TagMap = new Map();
    const problems: Problem[] = [];
    for (const { path } of await tree.list()) {
      try {
        all.set(path, await tagOfFile(path, async () => readDatFile(await readDatBytes(tree, path))));
      } catch (error) {
        problems.push({ severity: 'error', file: path, message: messageOf(error) });
      }
    }
    return { node: all.size > 1 ? all : ([...all.values()][0] ?? null), problems };
  }

  async classify(question: OverlayQuestion, { x, z }: RegionPos): Promise<ClassifiedRegion> {
    const [{ terrain }, { reader, spec }] = await Promise.all([this.current(), this.save()]);
    return classifyRegion({ reader, dimension: spec.dimension.id, source: terrain.columns }, question, [x, z]);
  }

  async paintMap({ x, z }: RegionPos, cutY: number | null): Promise<Uint8ClampedArray<ArrayBuffer>> {
    return this.painter.paint((await this.current()).terrain.columns, [x, z], cutY);
  }

  takeProblems(): Problem[] {
    return this.problems.splice(0);
  }

  private current(): Promise<Opened> {
    return this.opened ?? Promise.reject(new Error('no world is open'));
  }

  private async save(): Promise<NonNullable<Opened['save']>> {
    const { save } = await this.current();
    if (!save) throw new Error('no save is open');
    return save;
  }

  private async records(): Promise<RecordSource> {
    return (await this.save()).own.records;
  }

  private async details(record: RecordDetails | null, chunk: ChunkSummary | null = null): Promise<SelectionDetails> {
    return { record, chunk, icons: await iconsOf(record?.inventories ?? [], await this.look) };
  }
}
