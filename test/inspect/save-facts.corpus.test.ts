import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { builtInLook } from '../../src/blocks/built-in';
import { recordsAt } from '../../src/inspect/details/lookups';
import { Picker } from '../../src/inspect/pick/picker';
import { corpusPath, hasCorpus } from '../support/corpus';
import { opened } from './opened-save';

describe.skipIf(!hasCorpus)('real worlds', () => {
  const real = (name, dimension?) =>
    opened({ kind: 'disk', path: corpusPath('worlds', name), followLinks: true }, dimension);

  it.each([
    ['large-paper-26.1.2', { seed: 9064150133272194n, dayTime: 14263104, age: 9889973 }],
    [
      'singleplayer-map-26.2',
      { seed: 4056851275960434424n, gameMode: 'Adventure', difficulty: 'normal', border: { z: 1000.5 } },
    ],
    [
      'spawn-1.21.11-distant-horizons',
      { seed: -1657997055290312638n, dayTime: 1224, difficulty: 'easy', weather: 'Clear' },
    ],
  ])('reads the settings of %s', async (name, expected) => {
    const info = await (await real(name)).info();
    expect(info).toMatchObject(expected);
    expect(info.gameRules.length).toBeGreaterThan(40);
  });

  it.each(['arena-upgraded-1.12-to-1.18', 'extended-height-1.17.1', 'mcregion-beta'])(
    'surveys and picks in %s',
    async (name) => {
      const { records, dimension, source, tally, problems } = await real(name);
      const { x, z, path } = dimension.regions.toSorted((a, b) => b.size - a.size)[0];
      const { regions } = JSON.parse(readFileSync(corpusPath('worlds', name, 'expected.json'), 'utf8'));
      const { chunks, dataVersions } = regions[Object.keys(regions).find((key) => path.endsWith(key))];
      expect(await tally({ kind: 'damaged' }, [x, z])).toEqual({ Readable: chunks });
      expect(Object.values(await tally({ kind: 'version' }, [x, z])).sort()).toEqual(
        Object.values(dataVersions).sort(),
      );
      let origin: [number, number, number];
      await source.read(await source.chunksIn(x, z), (column) => {
        origin = [column.x * 16 + 8.5, 400, column.z * 16 + 8.5];
      });
      const ray = { origin, direction: [0, -1, 0] as [number, number, number] };
      const block = await new Picker(builtInLook).pick(source, { ray, stretches: [[0, 500]], throughWater: false });
      expect((await recordsAt(records, block.position)).chunk.file).toBe(path);
      expect(problems).toEqual([]);
    },
  );
});
