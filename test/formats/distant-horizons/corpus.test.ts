import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openTree } from '../../../src/files/open-tree';
import { ROW_COLUMNS } from '../../../src/formats/distant-horizons/row';
import { Store } from '../../../src/formats/distant-horizons/store';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { specOf } from '../../support/files';
import { openFirst } from '../../support/read-world';

describe.skipIf(!hasCorpus)('real stores', () => {
  test.each([
    ['dh-format1-xz.sqlite.expected.json', 'distant-horizons/dh-format1-xz.sqlite'],
    ['dh-format2-zstd.expected.json', 'worlds/spawn-1.21.11-distant-horizons/data/DistantHorizons.sqlite'],
  ])('%s', { timeout: 60_000 }, async (name, path) => {
    const expected = JSON.parse(readFileSync(corpusPath('distant-horizons', name), 'utf8'));
    const files = { 'store.sqlite': readFileSync(corpusPath(path)) };
    const store = await Store.open(await openTree(specOf(files)), { path: 'store.sqlite', hasLog: false });

    const byLevel = {};
    await store.eachPosition(({ level }) => {
      byLevel[level] = (byLevel[level] ?? 0) + 1;
    }, expect.unreachable);
    expect(byLevel).toEqual(expected.rowsByDetailLevel);
    const rows = [];
    for (const [level, x, z] of expected.rows) {
      const { mapping, starts, ends } = await store.read({ level, x, z });
      let runs = 0;
      for (let column = 0; column < ROW_COLUMNS; column++) runs += ends[column] - starts[column];
      rows.push([level, x, z, mapping.length, runs]);
    }
    expect(rows).toEqual(expected.rows);

    const opened = await openFirst(files);
    expect(opened.dimension).toMatchObject({ id: 'minecraft:overworld', floor: -64 });
    for (const { x, y, z, block, biome, runsInColumn } of expected.probes ?? []) {
      const found = await opened.block(x, y, z);
      expect({ ...found, state: found.state.split('[')[0] }).toEqual({ state: block, biome, isApproximate: true });
      expect(await opened.state(x, y + 1, z)).toBe('minecraft:air');
      const { starts, ends } = await store.read({ level: 0, x: x >> 6, z: z >> 6 });
      const column = (x & 63) * 64 + (z & 63);
      expect(ends[column] - starts[column]).toBe(runsInColumn);
    }
    expect(opened.problems).toEqual([]);
  });
});
