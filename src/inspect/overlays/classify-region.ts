import type { ChunkPos, ColumnSource } from '../../voxel/column';
import { TICKS_PER_SECOND } from '../../voxel/game';
import { biomes } from '../../voxel/names';
import type { Problem } from '../../voxel/problem';
import type { ChunkFacts } from '../../world/records';
import { SLOTS, slotOf } from '../../world/slots';
import type { WorldReader } from '../scan/world-reader';
import {
  byAgeSeconds,
  byBiome,
  byBytes,
  byDataVersion,
  byEntityCount,
  byInhabitedSeconds,
  type Category,
  DAMAGED,
  INTACT,
  NOT_RECORDED,
  SLIME,
} from './categories';
import { type ClassifiedRegion, cellsAlongRegion, type OverlayQuestion } from './question';
import { isSlimeChunk } from './slime';
import { surfaceBiomes } from './surface';

interface ClassifiedSave {
  reader: WorldReader;
  dimension: string;
  /** The terrain as it is drawn. */
  source: ColumnSource;
}

type Mark = (cell: number, category: Category) => void;

/** Sorts each part of a region into a category. */
export async function classifyRegion(
  save: ClassifiedSave,
  question: OverlayQuestion,
  region: readonly [number, number],
): Promise<ClassifiedRegion> {
  const side = cellsAlongRegion(question.kind);
  const cells = new Uint16Array(side * side);
  const categories: Category[] = [];
  const numbers = new Map<string, number>();
  const mark: Mark = (cell, category) => {
    if (!numbers.has(category.label)) numbers.set(category.label, categories.push(category));
    cells[cell] = numbers.get(category.label) ?? 0;
  };
  if (question.kind === 'biomes') {
    const known: Category[] = [];
    await surfaceBiomes(save.source, region, side, question.cutY, (cell, biome) => {
      known[biome] ??= byBiome(biomes.name(biome));
      mark(cell, known[biome]);
    });
  } else await classifyChunks(save, question, region, mark);
  return { categories, cells };
}

async function classifyChunks(
  save: ClassifiedSave,
  question: OverlayQuestion,
  region: readonly [number, number],
  mark: Mark,
): Promise<void> {
  const { columns, records } = await save.reader.dimension(save.dimension);
  const chunks = await columns.chunksIn(...region);
  const markByFacts = (categoryOf: (facts: ChunkFacts) => Category | null): Promise<void> =>
    records.read(
      chunks,
      ({ facts, hasTerrain }) => hasTerrain && mark(slotOf(facts.x, facts.z), categoryOf(facts) ?? NOT_RECORDED),
      'terrain',
    );
  switch (question.kind) {
    case 'slime':
      for (const [x, z] of chunks) if (isSlimeChunk(question.seed, x, z)) mark(slotOf(x, z), SLIME);
      return;
    case 'saved': {
      const byAge = (savedAt?: number | null): Category =>
        savedAt ? byAgeSeconds(question.now - savedAt) : NOT_RECORDED;
      const times = await records.savedTimes?.(...region);
      if (!times) return markByFacts(({ savedAt }) => byAge(savedAt));
      for (const [x, z] of chunks) mark(slotOf(x, z), byAge(times[slotOf(x, z)]));
      return;
    }
    case 'size':
      return markByFacts(({ storedBytes }) => (storedBytes === undefined ? null : byBytes(storedBytes)));
    case 'version':
      return markByFacts(({ dataVersion }) => (dataVersion === undefined ? null : byDataVersion(dataVersion)));
    case 'inhabited':
      return markByFacts(({ inhabitedTicks: ticks = null }) =>
        ticks === null ? null : byInhabitedSeconds(ticks / TICKS_PER_SECOND),
      );
    case 'entities': {
      const counts = new Uint32Array(SLOTS);
      return records.read(chunks, ({ entityCount, facts: { x, z } }) => {
        counts[slotOf(x, z)] += entityCount;
        mark(slotOf(x, z), byEntityCount(counts[slotOf(x, z)]));
      });
    }
    case 'damaged':
      return markDamage(save, chunks, mark);
  }
}

/** Reads every chunk as drawing it would, unfinished ones and entities too. */
async function markDamage({ reader, dimension }: ClassifiedSave, chunks: ChunkPos[], mark: Mark): Promise<void> {
  const report = (problem: Problem): void => {
    if (problem.chunk && problem.severity === 'error') mark(slotOf(...problem.chunk), DAMAGED);
    reader.report(problem);
  };
  for (const [x, z] of chunks) mark(slotOf(x, z), INTACT);
  const { columns, records } = await reader.open(dimension, { showUnfinished: true, report });
  await columns.read(chunks, () => {});
  await records.read(chunks, () => {});
}
