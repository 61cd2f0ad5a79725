import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { totalsOf } from '../../src/inspect/counts/counts';
import { corpusPath, hasCorpus } from '../support/corpus';
import { worldReader } from '../support/world-reader';
import { count } from './whole-count';
import { readerOf, search } from './whole-search';

describe.skipIf(!hasCorpus)('the corpus', () => {
  const expectedOf = (name) => corpusPath('worlds', name, 'expected.json');
  const names = hasCorpus ? readdirSync(corpusPath('worlds')).filter((name) => existsSync(expectedOf(name))) : [];
  // Counts by numeric id are compared where they are turned into names.
  const regions = names.flatMap((name) => {
    const all = Object.entries(JSON.parse(readFileSync(expectedOf(name), 'utf8')).regions);
    const named = all.find(
      ([, { blocks }]) => Object.keys(blocks ?? {}).length > 0 && !Object.keys(blocks).some((key) => /^\d/.test(key)),
    );
    return named ? [[name, ...named]] : [];
  });

  test.each(regions)('search and counts agree with %s %s', { timeout: 30_000 }, async (name, path, facts) => {
    const zip = readdirSync(corpusPath('worlds', name)).filter((file) => file.endsWith('.zip'));
    const { tree, world } = await readerOf({
      kind: 'disk',
      path: corpusPath('worlds', name, ...zip),
      followLinks: true,
    });
    const dimensions = world.dimensions
      .map(({ id, regions }) => ({ id, regions: regions.filter((region) => `/${region.path}`.endsWith(`/${path}`)) }))
      .filter(({ regions }) => regions.length > 0)
      .slice(0, 1);
    const one = worldReader(tree, { ...world, dimensions }, () => {});
    const counts = await count(one);
    expect([counts.chunks, Object.fromEntries(totalsOf(counts))]).toEqual([facts.fullChunks, facts.blocks]);
    const matching = Object.entries(facts.blocks).filter(([block]) => block.replace('minecraft:', '').includes('on'));
    expect((await search(one, 'block', 'on')).tally).toEqual(Object.fromEntries(matching));
  });
});
