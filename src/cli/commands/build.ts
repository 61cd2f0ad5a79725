import { builtFile } from '../built-file';
import { type Command, UsageError } from '../command';
import { inputAt, openWorld } from '../input';
import type { RegionWork, Shard } from '../publish/regions';

const MOST_USUAL_THREADS = 16;
const MAX_SHARDS = 100_000;
const PROGRESS_EVERY_MS = 5000;

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new UsageError(`--shard must be I/N, with I from 1 to N and N at most ${MAX_SHARDS}, not "${text}".`);
}

function parseThreads(text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new UsageError(`--threads must be a number from 1 to ${most}, not "${text}".`);
}

export const build: Command = {
  summary: 'Writes the viewer and the terrain as a static site. Run again, it redoes only what changed.',
  operands: ['PATH', 'OUT'],
  options: {
    shard: { value: 'I/N', help: 'Build only part I of N, counting from 1' },
    merge: { help: 'Finish the site once all its shards are in OUT' },
    threads: { value: 'N', help: `Otherwise one for each core, up to ${MOST_USUAL_THREADS}` },
  },
  async run({ operands: [path, outPath], options }, terminal) {
    const [{ Bundlers }, { MAX_THREADS, nodePool, usualThreads }, { OutFolder }, publish] = await Promise.all([
      import('../bundles/bundlers'),
      import('../node-pool'),
      import('../publish/out-folder'),
      import('../publish/publish'),
    ]);
    const shard = options.shard === undefined ? null : parseShard(options.shard);
    const threads = options.threads ? parseThreads(options.threads, MAX_THREADS) : usualThreads(MOST_USUAL_THREADS);
    if (shard && 'merge' in options)
      throw new UsageError('Give --merge by itself, after all the shards have finished.');
    if (outPath === '') throw new UsageError('OUT is empty.');
    const input = await inputAt(path);
    const out = await OutFolder.open(outPath, input.spec.path, builtFile('site'));
    const { world, spec, problems, report } = await openWorld(input);
    let lastProgress = performance.now();
    const work: RegionWork = {
      save: { world, tree: spec },
      out,
      bundlers: new Bundlers(nodePool(threads)),
      report,
      progress(done, total, chunksBuilt) {
        if (done < total && performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
        lastProgress = performance.now();
        terminal.message(`Regions: ${done} of ${total}. Chunks built: ${chunksBuilt}.`);
      },
    };
    try {
      if (shard) await publish.publishShard(work, shard);
      else await ('merge' in options ? publish.mergeShards(work) : publish.publishWhole(work));
    } finally {
      work.bundlers.dispose();
      terminal.problems(problems, 'lodescope stats --json');
    }
    terminal.line(
      shard
        ? `Built shard ${options.shard} of "${world.name}" in ${outPath}. Run --merge once all are there.`
        : `Built the site of "${world.name}" in ${outPath}. Put that folder on any web server.`,
    );
  },
};
