import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { builtInLook } from '../../src/blocks/built-in';
import { corpusPath, hasCorpus } from '../support/corpus';

it
  .skipIf(!hasCorpus)
  .each(['block-gallery-1.15.2-zip', 'block-gallery-1.20.5-zip', 'debug-world-1.13', 'singleplayer-map-26.2'])(
  'the built-in look knows every block of %s',
  (world) => {
    const { regions } = JSON.parse(readFileSync(corpusPath('worlds', world, 'expected.json'), 'utf8'));
    const names = Object.values(regions).flatMap((region) => Object.keys(region.blocks ?? {}));
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => builtInLook.appearance(name).guessed)).toEqual([]);
  },
);
