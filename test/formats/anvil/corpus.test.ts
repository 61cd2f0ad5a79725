import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openNodeTree } from '../../../src/cli/disk-tree';
import { SaveSource } from '../../../src/formats/anvil/save-source';
import { findWorlds } from '../../../src/formats/registry';
import { biomeAt, stateAt } from '../../../src/voxel/column';
import { NumericBlocks } from '../../../src/voxel/legacy/blocks';
import { biomes, states } from '../../../src/voxel/names';
import { parseState } from '../../../src/voxel/state';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { countBlocks } from '../../support/world-reader';

const worlds = hasCorpus
  ? readdirSync(corpusPath('worlds')).filter((name) => existsSync(corpusPath('worlds', name, 'expected.json')))
  : [];

const isNumeric = (block) => /^\d+:\d+$/.test(block);

/** One name for the blocks that a numeric id and data value cannot tell apart. */
function familyOf(name) {
  return name
    .replace(/:(sunflower|lilac|tall_grass|large_fern|rose_bush|peony)$/, ':tall_plant')
    .replace(/:\w+_(bed|banner)$/, ':$1')
    .replace(/:(?!piston)\w+_(skull|head)$/, ':skull')
    .replace(/:potted_\w+/, ':flower_pot')
    .replace(':attached_', ':');
}

function sumBy(counts, nameOf) {
  const sums = {};
  for (const [key, count] of Object.entries(counts)) sums[nameOf(key)] = (sums[nameOf(key)] ?? 0) + count;
  return sums;
}

describe.skipIf(!hasCorpus)('the corpus', () => {
  test.each(worlds)('%s matches its expected.json', async (name) => {
    const expected = JSON.parse(readFileSync(corpusPath('worlds', name, 'expected.json'), 'utf8')).regions;
    const zip = readdirSync(corpusPath('worlds', name)).filter((file) => file.endsWith('.zip'));
    const { found } = await findWorlds(
      { kind: 'disk', path: corpusPath('worlds', name, ...zip), followLinks: true },
      name,
      openNodeTree,
    );
    expect(found).toHaveLength(1);
    const { dimensions, numericNames } = found[0].world;
    const tree = await openNodeTree(found[0].tree);
    const numeric = new NumericBlocks(numericNames);
    const nameOf = (block) => {
      const [id, data] = block.split(':').map(Number);
      return parseState(isNumeric(block) ? states.name(numeric.state((id << 4) | data)) : block).name;
    };
    const problems = [];
    const options = { numericNames, report: (problem) => problems.push(problem) };

    for (const [path, facts] of Object.entries(expected)) {
      if (facts.bytes === 0) continue;
      const isIt = (region) => region.path === path || region.path.endsWith(`/${path}`);
      const { id, regions } = dimensions.find((dimension) => dimension.regions.some(isIt));
      const dimension = { id, regions: regions.filter(isIt) };
      const counts = await countBlocks(tree, found[0].world, dimension, options.report);
      expect([counts.chunks, counts.finishedChunks], path).toEqual([facts.chunks, facts.fullChunks]);
      if (facts.blocks) {
        const group = Object.keys(facts.blocks).some(isNumeric) ? familyOf : (block) => block;
        expect(sumBy(counts.blocks, group), path).toEqual(sumBy(facts.blocks, (block) => group(nameOf(block))));
      }

      const source = new SaveSource(tree, dimension, { ...options, showUnfinished: true });
      for (const { x, y, z, block, biome } of facts.probes ?? []) {
        let seen = {};
        await source.read([[x >> 4, z >> 4]], (column) => {
          seen = { block: states.name(stateAt(column, x, y, z)), biome: biomes.name(biomeAt(column, x, y, z)) };
        });
        if (isNumeric(block)) expect(familyOf(nameOf(seen.block))).toBe(familyOf(nameOf(block)));
        else expect(seen.block).toBe(block);
        if (biome) expect(seen.biome).toBe(biome);
      }
    }
    expect(problems).toEqual([]);
  });
});
