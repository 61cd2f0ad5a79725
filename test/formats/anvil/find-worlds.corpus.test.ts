import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openNodeTree } from '../../../src/cli/disk-tree';
import { findWorlds } from '../../../src/formats/registry';
import { corpusPath, hasCorpus } from '../../support/corpus';

test.skipIf(!hasCorpus)('finds every region that has chunks in each corpus world', async () => {
  const worlds = readdirSync(corpusPath('worlds')).filter((name) =>
    existsSync(corpusPath('worlds', name, 'expected.json')),
  );
  expect(worlds.length).toBeGreaterThan(10);
  for (const name of worlds) {
    const path = corpusPath('worlds', name);
    const { found, problems } = await findWorlds({ kind: 'disk', path, followLinks: true }, name, openNodeTree);
    const { regions } = JSON.parse(readFileSync(`${path}/expected.json`, 'utf8'));
    const paths = found.flatMap(({ world }) =>
      world.dimensions.flatMap((each) => each.regions.map((file) => file.path)),
    );
    expect(paths.sort(), name).toEqual(
      Object.keys(regions)
        .filter((file) => regions[file].bytes > 0)
        .sort(),
    );
    expect([found.length, problems], name).toEqual([1, []]);
  }
});
