// Compares the CPU time to read the sample with that of a real world: tsx bench/sample.ts WORLD
import { findWorlds } from '../src/anvil/find-worlds';
import { SaveSource } from '../src/anvil/save-source';
import type { Dimension } from '../src/anvil/world';
import { openNodeTree } from '../src/cli/disk-tree';
import { sampleTree } from '../src/demo/sample-tree';
import { sampleWorld } from '../src/demo/sample-world';
import type { FileTree } from '../src/files/file-tree';

async function microsecondsPerChunk(tree: FileTree, dimension: Dimension): Promise<number> {
  const source = new SaveSource(tree, dimension, { showUnfinished: true, numericNames: {}, report: () => {} });
  const start = process.cpuUsage();
  let chunks = 0;
  for (const { x, z } of dimension.regions.slice(0, 16)) await source.read(await source.chunksIn(x, z), () => chunks++);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / chunks;
}

const path = process.argv[2];
if (!path) throw new Error('Name a world to compare with: tsx bench/sample.ts WORLD');
const { found, problems } = await findWorlds({ kind: 'disk', path, followLinks: true }, path, openNodeTree);
if (found.length === 0) throw new Error(problems[0].message);
const realTree = await openNodeTree(found[0].tree);

// The sample goes first, so its first pass also pays for warming up the reader.
for (const pass of ['First pass', 'Second pass']) {
  const sample = await microsecondsPerChunk(sampleTree(), sampleWorld.dimensions[0]);
  const real = await microsecondsPerChunk(realTree, found[0].world.dimensions[0]);
  console.log(
    `${pass}: sample ${sample.toFixed(0)} µs a chunk, real ${real.toFixed(0)} µs, ratio ${(sample / real).toFixed(2)}`,
  );
}
