import { builtInLook } from '../../blocks/built-in';
import type { Look } from '../../blocks/look';
import { stateMapper } from '../../blocks/packs/mappings';
import type { LookSpec } from '../../blocks/packs/pack-look';
import type { FileTree, TreeSpec } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import { pagedTree } from '../../files/paged-tree';
import { keepingRecentReads } from '../../files/recent-reads';
import { readDatBytes } from '../../formats/anvil/level';
import type { World } from '../../formats/anvil/world';
import { joinHalves, otherHalfOf, roundBoth } from '../../inspect/holders/double-chest';
import type { Figure } from '../../inspect/holders/figure';
import { type Holder, holderOf } from '../../inspect/holders/holder';
import { type Icon, iconsOf } from '../../inspect/holders/icons';
import { type ChunkFacts, type PlayerFigure, type RecordRef, SaveReader } from '../../inspect/holders/save-reader';
import { type PickedBlock, Picker, type PickRequest } from '../../inspect/pick/picker';
import type { Question, RegionSurvey } from '../../inspect/survey/question';
import { MapPainter } from '../../inspect/survey/surface';
import { surveyRegion } from '../../inspect/survey/survey';
import { type NbtNode, nodeOf } from '../../inspect/tree/node';
import { readWorldInfo, type WorldInfo } from '../../inspect/world/world-info';
import type { RegionPos } from '../../lod/region-map';
import { readDatFile } from '../../nbt/dat-file';
import { openSource, openWorldFiles, type SaveSpec, type SourceSpec, saveSourceOf } from '../../stream/source-spec';
import type { ChunkPos, ColumnSource } from '../../voxel/column';
import { messageOf, type Problem } from '../../voxel/problem';

export interface Details {
  holder: Holder | null;
  icons: Map<string, Icon>;
  /** Null in a recording, and for a player. */
  chunk: ChunkFacts | null;
}

export interface BlockDetails extends Details {
  block: PickedBlock;
  /** Set when a mapping draws it as another state. */
  drawnAs: string | null;
}

export type DocumentRef = RecordRef | { kind: 'file'; path: string };

interface Opened {
  source: ColumnSource;
  save: { reader: SaveReader; world: World } | null;
}

async function fileNode(tree: FileTree, path: string): Promise<NbtNode> {
  try {
    return nodeOf(readDatFile(await readDatBytes(tree, path)));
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

  open(terrain: SourceSpec, save: { spec: SaveSpec; world: World } | null, readsWholeRegions = false): void {
    const problems: Problem[] = [];
    const report = (problem: Problem): number => problems.push(problem);
    this.problems = problems;
    this.closing.abort();
    this.closing = new AbortController();
    const { signal } = this.closing;
    const open = async (): Promise<Opened> => {
      if (!save) return { source: await openSource(terrain, report, signal), save: null };
      // A pick reads one chunk for its blocks, again for its light, and again for its records.
      const tree = await openWorldFiles(save.spec.files, readsWholeRegions ? pagedTree : keepingRecentReads);
      const source =
        terrain.kind === 'save'
          ? saveSourceOf(terrain, tree, report, signal)
          : await openSource(terrain, report, signal);
      return {
        source,
        save: { reader: new SaveReader(tree, save.world.root, save.spec.dimension, report), world: save.world },
      };
    };
    this.opened = open();
    this.opened.catch(() => {});
  }

  /** The packs' problems are reported by the workers that draw with them. */
  setLook(spec: LookSpec): void {
    const isPlain = spec.packs.length === 0 && spec.mappings.length === 0;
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

  /** The game may have saved since the last call. A `.linear` file is too slow to open again for each. */
  async forgetHeaders(): Promise<void> {
    const { source, save } = await this.current();
    const regions = save?.reader.dimension.regions.filter(({ path }) => !/\.linear$/i.test(path)) ?? [];
    const corners = regions.map(({ x, z }): ChunkPos => [x * 32, z * 32]);
    source.forget(corners);
    await save?.reader.forget(corners);
  }

  async pick(request: PickRequest): Promise<BlockDetails | null> {
    const [{ source, save }, picker] = await Promise.all([this.current(), this.picker]);
    const block = await picker.pick(source, request);
    if (!block) return null;
    const around = await save?.reader.around(block.position);
    const drawn = this.drawnState(block.state);
    let holder = around?.blockEntity ? holderOf(around.blockEntity) : null;
    const half = holder && (await otherHalfOf(source, block.position, block.state, holder.dataVersion));
    const other = half && (await save?.reader.around(half.position))?.blockEntity;
    if (holder && half && other) {
      holder = joinHalves(holder, holderOf(other), half);
      block.box = roundBoth(block.box, half);
    }
    return {
      block,
      drawnAs: drawn === block.state ? null : drawn,
      ...(await this.details(holder, around?.chunk)),
    };
  }

  async figure({ ref, position }: Figure): Promise<Details> {
    const { reader } = await this.save();
    const around =
      ref.kind === 'entity' ? await reader.around([ref.chunk[0] * 16, position[1], ref.chunk[1] * 16]) : null;
    const saved = await reader.find(ref);
    return this.details(saved && holderOf(saved), around?.chunk);
  }

  async figuresIn(chunks: ChunkPos[], skipsTerrain: boolean): Promise<Figure[]> {
    return (await this.save()).reader.figuresIn(chunks, skipsTerrain);
  }

  async players(): Promise<PlayerFigure[]> {
    return (await this.save()).reader.players();
  }

  async worldInfo(): Promise<WorldInfo> {
    const { reader, world } = await this.save();
    return readWorldInfo(reader.tree, world, reader.dimension, (problem) => this.problems.push(problem));
  }

  async document(ref: DocumentRef): Promise<NbtNode> {
    const { reader } = await this.save();
    if (ref.kind === 'file') return fileNode(reader.tree, ref.path);
    const tag = await reader.tagOf(ref);
    if (!tag) throw new Error(`This ${ref.kind} can no longer be read from the save.`);
    return nodeOf(tag);
  }

  /** Several files become one compound of them. One that cannot be read is left out, and is a problem. */
  async looseFiles(spec: TreeSpec): Promise<{ node: NbtNode | null; problems: Problem[] }> {
    const tree = await openTree(spec);
    const all = { type: 'compound' as const, keys: [] as string[], items: [] as NbtNode[] };
    const problems: Problem[] = [];
    for (const { path } of await tree.list()) {
      try {
        all.items.push(await fileNode(tree, path));
        all.keys.push(path);
      } catch (error) {
        problems.push({ severity: 'error', file: path, message: messageOf(error) });
      }
    }
    return { node: all.items.length > 1 ? all : (all.items[0] ?? null), problems };
  }

  async survey(question: Question, { x, z }: RegionPos): Promise<RegionSurvey> {
    const { problems } = this;
    const [{ source }, { reader, world }] = await Promise.all([this.current(), this.save()]);
    const report = (problem: Problem): number => problems.push(problem);
    return surveyRegion({ reader, source, numericNames: world.numericNames, report }, question, [x, z]);
  }

  async paintMap({ x, z }: RegionPos, cutY: number | null): Promise<Uint8ClampedArray<ArrayBuffer>> {
    return this.painter.paint((await this.current()).source, [x, z], cutY);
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

  private async details(holder: Holder | null, chunk: ChunkFacts | null = null): Promise<Details> {
    return { holder, chunk, icons: await iconsOf(holder?.inventories ?? [], await this.look) };
  }
}
