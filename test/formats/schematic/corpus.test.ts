import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtInLook } from '../../../src/blocks/built-in';
import { readSchematic } from '../../../src/formats/schematic/read-schematic';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { openFirst } from '../../support/read-world';

const SUFFIX = '.expected.json';
const names = hasCorpus ? readdirSync(corpusPath('schematics')).filter((name) => name.endsWith(SUFFIX)) : [];
const sum = (counts: Record<string, number>) => Object.values(counts).reduce((total, count) => total + count, 0);

describe.skipIf(!hasCorpus)('real schematics', () => {
  test.each(names.map((name) => name.slice(0, -SUFFIX.length)))('%s', async (name) => {
    const bytes = readFileSync(corpusPath('schematics', name));
    const expected = JSON.parse(readFileSync(corpusPath('schematics', name + SUFFIX), 'utf8'));
    // Under a name that tells nothing, since the kind must come from the content.
    const opened = await openFirst({ download: bytes });
    const { min, max } = opened.dimension.bounds;
    expect(max.map((edge, axis) => edge - min[axis] + 1)).toEqual(expected.size);
    expect(opened.world.dataVersion).toBe(expected.dataVersion ?? null);

    const { schematic } = await readSchematic(bytes, () => {});
    if (expected.version) expect(schematic.kind).toMatch(new RegExp(` ${expected.version}$`));
    const regions = Object.fromEntries(schematic.parts.map(({ name, min, size }) => [name, { min, size }]));
    if (expected.regions) expect(regions).toEqual(expected.regions);

    const counts = await opened.counts();
    expect(sum(counts)).toBe(expected.nonAir);
    const isTranslated = schematic.parts[0].palette.some((entry) => entry?.stored);
    if (isTranslated) {
      const stored: Record<string, number> = {};
      for (let i = 0; i < expected.size[0] * expected.size[1] * expected.size[2]; i++) {
        const [x, z] = [i % expected.size[0], Math.floor(i / expected.size[0]) % expected.size[2]];
        const note = await opened.reader.noteOn(x, Math.floor(i / expected.size[0] / expected.size[2]), z);
        const block = note.stored?.split('[')[0];
        if (block) stored[block] = (stored[block] ?? 0) + 1;
      }
      expect(stored).toEqual(expected.blocks);
    } else expect(counts).toEqual(expected.blocks);
    for (const { x, y, z, state } of expected.probes) {
      const block = await opened.block(x, y, z);
      expect(isTranslated ? block.stored : block.state).toBe(state);
    }
    if (expected.listedCells) {
      const cells = new Int32Array(expected.size[0] * expected.size[1] * expected.size[2]);
      schematic.parts[0].readCells(0, cells.length, cells);
      expect(cells.filter((cell) => cell >= 0)).toHaveLength(expected.listedCells);
    }

    const { blockEntities, entities } = await opened.records();
    expect([blockEntities.length, entities.length]).toEqual([expected.blockEntities, expected.entities]);
    for (const { x, y, z, id } of blockEntities) {
      expect(id).not.toBe('minecraft:unknown');
      expect(await opened.state(x, y, z)).not.toBe('minecraft:air');
    }
    for (const { x, y, z } of entities) {
      expect([x, y, z].every((value, axis) => value >= min[axis] - 1 && value <= max[axis] + 2)).toBe(true);
    }
    const drawn = schematic.parts.flatMap(({ palette }) =>
      palette.flatMap((entry) => entry?.drawn ?? entry?.state ?? []),
    );
    expect(drawn.filter((state) => builtInLook.appearance(state).guessed)).toEqual([]);
    expect(opened.problems).toEqual([]);
  });
});
