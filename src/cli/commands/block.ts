import { type BlockAnswer, blockAt } from '../../world/block-at';
import { type Command, DIMENSION_OPTION, JSON_OPTION, parseNumber, UsageError } from '../command';
import { chooseDimension, inputAt, type OpenWorld, openWorld } from '../input';
import { openRecording, recordedBlock } from '../recording';

export const block: Command = {
  summary: 'Prints the state and biome of one block.',
  operands: ['PATH', 'X', 'Y', 'Z'],
  options: {
    dimension: DIMENSION_OPTION,
    at: { value: 'MS', help: 'The moment of a recording, in milliseconds; its end if left out' },
    json: JSON_OPTION,
  },
  async run({ operands: [path, ...coordinates], options }, terminal) {
    const [x, y, z] = coordinates.map((text, axis) => Math.floor(parseNumber(text, 'XYZ'[axis])));
    const at = options.at === undefined ? undefined : parseNumber(options.at, '--at');
    const input = await inputAt(path);
    const opened = (await openRecording(input, at !== undefined)) ?? (await openWorld(input));
    if ('world' in opened && at !== undefined) throw new UsageError(`--at is for recordings, and ${path} is a world.`);
    const found = await ('world' in opened
      ? worldBlock(opened, options.dimension, x, y, z)
      : recordedBlock(opened, at, options.dimension, [x, y, z]));
    if ('json' in options) terminal.json(found);
    else terminal.line(found ? describe(found) : `There is no chunk at ${x} ${y} ${z}.`);
    terminal.problems(opened.problems);
  },
};

/** Chunk arithmetic is in 32 bits, and would wrap round to a chunk that exists. */
const MAX_COORDINATE = 2 ** 31 - 1;

async function worldBlock(
  { world, reader, report }: OpenWorld,
  dimension: string | undefined,
  x: number,
  y: number,
  z: number,
): Promise<BlockAnswer | null> {
  const source = await reader.open(chooseDimension(world, dimension).id, { showUnfinished: true, report });
  if (Math.max(Math.abs(x), Math.abs(z)) > MAX_COORDINATE) return null;
  return blockAt(source, x, Math.max(-MAX_COORDINATE, Math.min(MAX_COORDINATE, y)), z);
}

function describe({ state, biome, stored, isApproximate }: BlockAnswer): string {
  return `${state} in ${biome}${stored ? `, stored as ${stored}` : ''}${isApproximate ? ' (approximate)' : ''}`;
}
