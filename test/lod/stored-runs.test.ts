import { expect, test } from 'vitest';
import { BlockTable } from '../../src/blocks/block-table';
import { builtInLook } from '../../src/blocks/built-in';
import { voxelsOfStoredRuns } from '../../src/lod/stored-runs';
import { states } from '../../src/voxel/names';
import { fillState, isWater, packFill, packSpan, RunColumns, spanBottom, spanTop } from '../../src/voxel/run-columns';

type Run = [block: string, top: number, bottom: number, sky?: number];

function convert(column: Run[], cutY = Infinity): string[] {
  const words = Int32Array.from(
    column.flatMap(([block, top, bottom, sky = 0]) => [
      packSpan(top, bottom),
      packFill(states.id(`minecraft:${block}`), sky << 4, false),
    ]),
  );
  const stored = new RunColumns(1);
  stored.set(0, 0, words, 0, words.length);
  const { runs, ends } = voxelsOfStoredRuns(stored, 1, new BlockTable(builtInLook), cutY);
  return Array.from({ length: ends[0] / 2 }, (_, i) => {
    const [span, fill] = runs.subarray(2 * i);
    return `${isWater(fill) ? '~' : ''}${states.name(fillState(fill)).slice(10)} ${spanTop(span)} ${spanBottom(span)}`;
  });
}

test('a flower goes, snow colours the ground under it, and water is water', () => {
  expect(
    convert([
      ['poppy', 11, 10, 15],
      ['stone', 10, 0, 15],
    ]),
  ).toEqual(['stone 10 0']);
  expect(
    convert([
      ['snow[layers=1]', 11, 10, 15],
      ['dirt', 10, 8, 15],
      ['stone', 8, 0],
    ]),
  ).toEqual(['snow[layers=1] 10 8', 'stone 8 0']);
  expect(
    convert([
      ['water', 20, 15, 15],
      ['kelp', 15, 10, 9],
      ['sand', 10, 0, 5],
    ]),
  ).toEqual(['~water 20 10', 'sand 10 0']);
});

test('a dark cave is filled, but not a lit overhang, nor anything where there is no sky', () => {
  const column = (skyOnTop: number, skyBelow: number): Run[] => [
    ['stone', 60, 50, skyOnTop],
    ['stone', 30, 0, skyBelow],
  ];
  expect(convert(column(15, 0))).toEqual(['stone 60 0']);
  expect(convert(column(15, 4))).toEqual(['stone 60 50', 'stone 30 0']);
  expect(convert(column(0, 0))).toEqual(['stone 60 50', 'stone 30 0']);
});

test('out of sight, rock takes the place of ores and pools', () => {
  const soil: Run[] = [
    ['grass_block', 60, 58, 15],
    ['dirt', 58, 56],
    ['gravel', 56, 54],
  ];
  const deep: Run[] = [
    ['iron_ore', 54, 52],
    ['water', 50, 40],
    ['stone', 40, 5],
    ['bedrock', 5, 0],
  ];
  expect(convert([...soil, ...deep])).toEqual(['grass_block 60 58', 'dirt 58 56', 'gravel 56 54', 'stone 54 0']);
});

test('a cut takes off what is above it', () => {
  expect(
    convert(
      [
        ['dirt', 60, 50, 15],
        ['stone', 50, 0],
      ],
      19,
    ),
  ).toEqual(['stone 20 0']);
});
