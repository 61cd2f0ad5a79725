import type { FileTree } from '../../files/file-tree';
import { nextTask } from '../../tasks/next-task';
import type { WorldFormat } from '../../world/format';
import { sampleTree } from './sample-tree';

/** The sample has no files. It generates those of an ordinary save as `saveFormat` reads them. */
export function sampleFormat(saveFormat: WorldFormat): WorldFormat {
  return {
    title: 'sample world',
    find: async () => [],
    async open(_files, world, dimension, options) {
      const { list, read } = sampleTree();
      const tree: FileTree = {
        list,
        async read(path, start, end) {
          // Generating never waits, so the worker would otherwise take no message until a whole region was done.
          await nextTask();
          options.signal?.throwIfAborted();
          return read(path, start, end);
        },
      };
      const { columns, records } = await saveFormat.open(tree, world, dimension, options);
      return {
        columns,
        records: records && {
          ...records,
          // No entity is in its terrain, which is costly to generate.
          read: (chunks, visit, only) => records.read(chunks, visit, only === 'entities' ? 'most entities' : only),
        },
      };
    },
  };
}
