import { SLOTS, slotOf } from '../../formats/anvil/region/region';
import { SaveSource } from '../../formats/anvil/save-source';
import type { ChunkPos, ColumnSource } from '../../voxel/column';
import { TICKS_PER_SECOND } from '../../voxel/game';
import { biomes } from '../../voxel/names';
import type { Problem, ReportProblem } from '../../voxel/problem';
import { SaveReader } from '../holders/save-reader';
import { ChunkRecords } from '../records';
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
import { cellsAlongRegion, type Question, type RegionSurvey } from './question';
import { isSlimeChunk } from './slime';
import { surfaceBiomes } from './surface';

interface SurveyedSave {
  reader: SaveReader;
  source: ColumnSource;
  numericNames: Record<number, string>;
  report: ReportProblem;
}

type Mark = (cell: number, category: Category) => void;

/** Sorts each part of a region into a category. */
export async function surveyRegion(
  save: SurveyedSave,
  question: Question,
  region: readonly [number, number],
): Promise<RegionSurvey> {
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
  } else await surveyChunks(save, question, region, mark);
  return { categories, cells };
}

async function surveyChunks(
  save: SurveyedSave,
  question: Question,
  region: readonly [number, number],
  mark: Mark,
): Promise<void> {
  const { reader } = save;
  const chunks = await reader.terrain.chunksIn(...region);
  switch (question.kind) {
    case 'slime':
      for (const [x, z] of chunks) if (isSlimeChunk(question.seed, x, z)) mark(slotOf(x, z), SLIME);
      return;
    case 'saved': {
      const header = await reader.terrain.header(...region);
      for (const slot of chunks.map(([x, z]) => slotOf(x, z))) {
        const savedAt = header?.timestamps[slot];
        mark(slot, savedAt ? byAgeSeconds(question.now - savedAt) : NOT_RECORDED);
      }
      return;
    }
    case 'size':
      return reader.terrain.read(chunks, ({ x, z, storedBytes }) => mark(slotOf(x, z), byBytes(storedBytes)));
    case 'entities': {
      const counts = new Uint32Array(SLOTS);
      return reader.eachRecord(chunks, ({ entityCount }, { x, z }) => {
        counts[slotOf(x, z)] += entityCount;
        mark(slotOf(x, z), byEntityCount(counts[slotOf(x, z)]));
      });
    }
    case 'damaged':
      return surveyDamage(save, chunks, mark);
    default:
      return reader.terrain.read(chunks, ({ x, z, nbt }) => {
        const { dataVersion, inhabitedTicks } = new ChunkRecords(nbt);
        const inhabited =
          inhabitedTicks === null ? NOT_RECORDED : byInhabitedSeconds(inhabitedTicks / TICKS_PER_SECOND);
        mark(slotOf(x, z), question.kind === 'version' ? byDataVersion(dataVersion) : inhabited);
      });
  }
}

/** Reads every chunk as drawing it would, unfinished ones and entities too. */
async function surveyDamage(
  { reader, numericNames, report }: SurveyedSave,
  chunks: ChunkPos[],
  mark: Mark,
): Promise<void> {
  const { tree, dimension } = reader;
  const note = (problem: Problem): void => {
    if (problem.chunk && problem.severity === 'error') mark(slotOf(...problem.chunk), DAMAGED);
    report(problem);
  };
  for (const [x, z] of chunks) mark(slotOf(x, z), INTACT);
  await new SaveSource(tree, dimension, { numericNames, showUnfinished: true, report: note }).read(chunks, () => {});
  await new SaveReader(tree, '', dimension, note).eachRecord(chunks, () => {});
}
