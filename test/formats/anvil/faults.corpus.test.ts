import { describe, expect, test } from 'vitest';
import { openNodeTree } from '../../../src/cli/disk-tree';
import { SaveSource } from '../../../src/formats/anvil/save-source';
import { findWorlds } from '../../../src/formats/registry';
import { blockIndex } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { countBlocks } from '../../support/world-reader';

async function open(name) {
  const spec = { kind: 'disk', path: corpusPath('faults', name), followLinks: true };
  const { found, problems } = await findWorlds(spec, name, openNodeTree);
  const { dimensions, numericNames } = found[0].world;
  const tree = await openNodeTree(found[0].tree);
  const options = { numericNames, report: (problem) => problems.push(problem) };
  const drawnAt = async (x, y, z) => {
    let text = '';
    await new SaveSource(tree, dimensions[0], options).read([[x >> 4, z >> 4]], ({ sections, minSection }) => {
      const { palette, blocks } = sections[(y >> 4) - minSection];
      text = states.name(palette[blocks.at(blockIndex(x, y, z))]);
    });
    return text;
  };
  return { counts: await countBlocks(tree, found[0].world, dimensions[0], options.report), drawnAt, problems };
}

describe.skipIf(!hasCorpus)('the saves that were misread', () => {
  test.each(['not-enough-ids', 'just-enough-ids'])('%s', async (name) => {
    const { counts, drawnAt, problems } = await open(name);
    expect(counts.blocks).toEqual({
      'minecraft:stone': 4096,
      'minecraft:grass_block': 1024,
      'minecraft:red_wool': 4,
      'examplemod:marble': 4,
    });
    if (name === 'not-enough-ids') expect(await drawnAt(8, 5, 8)).toBe('examplemod:marble[data=300]');
    expect(problems).toEqual([]);
  });

  test('length-one-short', async () => {
    const { counts, problems } = await open('length-one-short');
    expect(counts).toEqual({ chunks: 2, finishedChunks: 2, blocks: { 'minecraft:stone': 512 } });
    expect(problems).toEqual([]);
  });

  test('cubic-chunks-with-nether', async () => {
    const { counts, problems } = await open('cubic-chunks-with-nether');
    expect(counts.finishedChunks).toBe(1);
    expect(problems).toMatchObject([{ message: expect.stringMatching(/overworld.*Cubic Chunks/) }]);
  });

  test('no-data-version', async () => {
    const { drawnAt } = await open('no-data-version');
    expect(await drawnAt(0, -61, 8)).toMatch(/^minecraft:stone_slab/);
    expect(await drawnAt(2, -61, 8)).toMatch(/^minecraft:smooth_stone_slab/);
  });
});
