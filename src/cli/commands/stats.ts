import { countDimension, totalsOf } from '../../inspect/counts/counts';
import { type Command, DIMENSION_OPTION, JSON_OPTION } from '../command';
import { chooseDimension, inputAt, nothingRead, openWorld } from '../input';

export const stats: Command = {
  summary: 'Counts the blocks of one dimension by name, over finished chunks and without air.',
  operands: ['PATH'],
  options: { dimension: DIMENSION_OPTION, json: JSON_OPTION },
  async run({ operands: [path], options }, terminal) {
    const opened = await openWorld(await inputAt(path));
    const { world, reader, problems } = opened;
    const dimension = chooseDimension(world, options.dimension);
    const counts = await countDimension(reader, dimension.id);
    const { storedChunks: chunks, chunks: finishedChunks } = counts;
    const blocks = totalsOf(counts);
    if ('json' in options) {
      terminal.json({ dimension: dimension.id, chunks, finishedChunks, blocks: Object.fromEntries(blocks), problems });
    } else {
      const [all, finished] = [chunks, finishedChunks].map((count) => count.toLocaleString('en'));
      terminal.line(`${world.name}, ${dimension.id}: ${finished} of ${all} chunks are finished`);
      terminal.line();
      if (blocks.length > 0) terminal.table([['Block', 'Count'], ...blocks]);
      terminal.problems(problems);
    }
    const errors = problems.filter(({ severity }) => severity === 'error');
    const lostChunks = errors.filter(({ chunk }) => chunk).length;
    if (errors.length > 0 && finishedChunks === 0 && lostChunks >= chunks) throw nothingRead(opened);
  },
};
