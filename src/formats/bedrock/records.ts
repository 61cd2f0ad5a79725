import type { FileEntry } from '../../files/file-tree';
import { numberAt } from '../../nbt/plain';
import type { TagMap } from '../../nbt/tag';
import type { ChunkPos } from '../../voxel/column';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import { gameTypeOf, savedOfBedrock } from '../../world/bedrock-saved';
import {
  type ChunkRecords,
  GAME_MODES,
  type Player,
  type RecordFilter,
  type RecordSource,
  type WorldSettings,
} from '../../world/records';
import type { Saved } from '../../world/saved';
import { actorListsOf, readActors, regionsWithActors } from './actors';
import { chunkTag } from './chunk/chunk-tag';
import { MAX_COMPOUNDS, readCompounds } from './chunk/compounds';
import { type ChunkStore, emptyChunk, entriesOf, type StoredChunk } from './chunk-store';
import { TAG } from './keys';
import { levelFiles, readLevel, readLevelFile } from './level';
import type { Entry } from './leveldb/database';
import { exactly, startingWith } from './leveldb/encoding';
import { GUEST_PREFIX, LOCAL_PLAYER, playerOf } from './players';

const DIFFICULTIES = ['Peaceful', 'Easy', 'Normal', 'Hard'];
/** By the value under a chunk's generation tag, in Java Edition's words. */
const STATUSES = ['carvers', 'carvers', 'full'];

const savedOf = (tags: TagMap[]): Saved[] => tags.map(savedOfBedrock).filter((saved) => saved !== null);

/** The block entities, actors, players and settings of a Bedrock world. */
export class BedrockRecords implements RecordSource {
  constructor(
    private readonly store: ChunkStore,
    private readonly report: ReportProblem,
  ) {}

  async read(chunks: readonly ChunkPos[], visit: (records: ChunkRecords) => void, only?: RecordFilter): Promise<void> {
    const database = await this.store.database();
    const lists = await actorListsOf(database, only === 'terrain' ? [] : chunks, this.store.dimension, (x, z, file) =>
      this.store.reportChunk({ x, z }, 'some entities', file, `they are over the limit of ${MAX_COMPOUNDS}`),
    );
    const visitGroup = async (group: StoredChunk[]): Promise<void> => {
      const own = group.map(({ x, z }) => lists.get(`${x},${z}`) ?? []);
      const actors = await readActors(database, own);
      for (const [i, chunk] of group.entries()) {
        lists.delete(`${chunk.x},${chunk.z}`);
        try {
          if (chunk.version !== null || actors[i].length > 0) visit(this.recordsOf(chunk, actors[i]));
        } catch (error) {
          this.store.reportChunk(chunk, 'the records', undefined, error);
        }
      }
    };
    for await (const group of this.store.read(chunks)) await visitGroup(group);
    // Actors wander into chunks that the game never saved.
    const rest = chunks.filter((chunk) => lists.get(String(chunk))?.length);
    await visitGroup(rest.map(([x, z]) => emptyChunk(x, z, this.store.dimension)));
  }

  async extraRegions(): Promise<{ x: number; z: number }[]> {
    return regionsWithActors(await this.store.database(), this.store.dimension);
  }

  async *players(file?: string): AsyncIterable<Player> {
    const database = await this.store.database();
    const ranges = [exactly(LOCAL_PLAYER), startingWith(GUEST_PREFIX)];
    for (const range of file === undefined ? ranges : [exactly(file)]) {
      for await (const entries of database.readAll(range)) {
        for (const entry of entries) {
          const player = playerOf(entry, (error) => {
            const message = `The player ${entry.key} in ${entry.file} cannot be read: ${messageOf(error)}.`;
            this.report({ severity: 'warning', file: entry.file, message });
          });
          if (player) yield player;
        }
      }
    }
  }

  async settings(): Promise<Partial<WorldSettings>> {
    // Damage to it was reported when the world was found.
    const level = await readLevel(this.store.tree, await this.documents(), () => {});
    const number = (key: string): number | null => numberAt(level, key) ?? null;
    // Only game rules have names without capitals.
    const rules = Object.entries(level).filter(([key, value]) => /^[a-z]+$/.test(key) && typeof value === 'number');
    const isCount = (key: string): boolean => /speed$|radius$|length$|limit$|percentage$|waypoints$/.test(key);
    return {
      seed: typeof level.RandomSeed === 'bigint' ? level.RandomSeed : null,
      hasSeededSlimeChunks: false,
      gameMode: GAME_MODES[gameTypeOf(numberAt(level, 'GameType')) ?? -1] ?? null,
      difficulty: DIFFICULTIES[number('Difficulty') ?? -1] ?? null,
      isHardcore: Boolean(number('IsHardcore')),
      age: number('currentTick'),
      dayTime: number('Time'),
      weather:
        number('rainLevel') === null
          ? null
          : number('lightningLevel')
            ? 'Thunder'
            : number('rainLevel')
              ? 'Rain'
              : 'Clear',
      gameRules: rules.map(([key, value]) => [key, String(isCount(key) ? value : value !== 0)]),
    };
  }

  async documents(): Promise<FileEntry[]> {
    return levelFiles(await this.store.tree.list(), this.store.root);
  }

  document(path: string): Promise<TagMap> {
    return readLevelFile(this.store.tree, path);
  }

  private recordsOf(chunk: StoredChunk, actors: Entry[]): ChunkRecords {
    const { x, z, values } = chunk;
    const tagsOf = (part: string, entry: Entry | undefined): TagMap[] =>
      readCompounds(entry?.value, (error) => this.store.reportChunk(chunk, part, entry?.file, error));
    const blockEntities = (): TagMap[] => tagsOf('the block entities', values.get(TAG.blockEntities));
    let entityTags: TagMap[] | undefined;
    const entities = (): TagMap[] => {
      entityTags ??= [values.get(TAG.entities), ...actors].flatMap((entry) => tagsOf('the entities', entry));
      return entityTags;
    };
    return {
      facts: {
        x,
        z,
        status: STATUSES[values.get(TAG.generation)?.value[0] ?? 2] ?? 'full',
        unpackedBytes: entriesOf(chunk).reduce((sum, { value }) => sum + value.length, 0),
        file: (values.get(TAG.version) ?? values.get(TAG.oldVersion) ?? actors[0])?.file,
      },
      hasTerrain: chunk.version !== null,
      get entityCount() {
        return values.has(TAG.entities) ? entities().length : actors.length;
      },
      blockEntities: () => savedOf(blockEntities()),
      entities: () => savedOf(entities()),
      tag: () => chunkTag(chunk, blockEntities(), entities()),
    };
  }
}
