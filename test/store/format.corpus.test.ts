import { expect, test } from 'vitest';
import { BlockTable } from '../../src/blocks/block-table';
import { builtInLook } from '../../src/blocks/built-in';
import { inputAt, openWorld } from '../../src/cli/input';
import { SaveSource } from '../../src/formats/anvil/save-source';
import { ChunkPyramid, TileFamily } from '../../src/lod/pyramid';
import { encodeTile } from '../../src/lod/tile-codec';
import { packColumn, unpackColumn } from '../../src/store/format/column-format';
import { packTile, unpackTile } from '../../src/store/format/tile-format';
import { RunColumns } from '../../src/voxel/run-columns';
import { corpusPath, hasCorpus } from '../support/corpus';
import { summaryOf } from './column-summary';

test.skipIf(!hasCorpus).each(['spawn-1.21.11-distant-horizons', 'debug-world-1.13', 'large-1.12'])(
  'the chunks and tiles of %s come back exactly',
  async (name) => {
    const { world, tree } = await openWorld(await inputAt(corpusPath('worlds', name)));
    const [dimension] = world.dimensions;
    const { x, z } = dimension.regions.toSorted((a, b) => b.size - a.size)[0];
    const source = new SaveSource(tree, dimension, { numericNames: {}, showUnfinished: true, report() {} });
    const table = new BlockTable(builtInLook);
    const pyramid = new ChunkPyramid(table, Infinity);
    const family = new TileFamily({ tile: { level: 4, x, z }, columns: new RunColumns(32) }, 1);
    await source.read((await source.chunksIn(x, z)).slice(0, 40), (column) => {
      expect(summaryOf(unpackColumn(packColumn(column), 0, 0))).toEqual(summaryOf(column));
      table.learnColumn(column);
      family.add(column, pyramid);
    });
    for (const { columns } of family.tiles()) {
      expect(Buffer.compare(encodeTile(unpackTile(packTile([columns]))[0]), encodeTile(columns))).toBe(0);
    }
  },
);
