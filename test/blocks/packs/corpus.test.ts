import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findPacks } from '../../../src/blocks/packs/find-packs';
import { createPackLook } from '../../../src/blocks/packs/pack-look';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { looseFiles } from '../../support/packs';

test.skipIf(!hasCorpus)('a real pack that leans on the game works without it, and without warnings', async () => {
  const bytes = readFileSync(corpusPath('packs', 'pixel-perfection-1.19.3.zip'));
  const packs = (await findPacks(looseFiles({ 'pack.zip': bytes }))).packs.map(({ source }) => source);
  const look = await createPackLook({ packs, mappings: [], world: null }, ({ message }) => expect.fail(message));
  const blocks = [
    'stone',
    'grass_block[snowy=false]',
    'oak_leaves',
    'short_grass',
    'cobblestone_wall[up=true]',
    'torch',
  ];
  const states = [...blocks, 'water'].map((block) => `minecraft:${block}`);
  await look.prepare(states);
  const quads = states.flatMap((state) => look.appearance(state).models.flatMap((model) => model.quads));
  expect(new Set(quads.map(({ texture }) => texture.key.split(':')[0]))).toEqual(new Set(['minecraft']));
  expect(look.appearance('minecraft:water').fluid.still.texture.animation.frames.length).toBeGreaterThan(1);
});
