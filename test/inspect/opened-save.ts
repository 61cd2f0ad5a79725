import { openNodeTree } from '../../src/cli/disk-tree';
import { findWorlds } from '../../src/formats/registry';
import { classifyRegion } from '../../src/inspect/overlays/classify-region';
import { readWorldInfo } from '../../src/inspect/world/world-info';
import { worldReader } from '../support/world-reader';

export async function opened(spec, dimensionId?) {
  const { world, tree: part } = (await findWorlds(spec, 'world', openNodeTree)).found[0];
  const tree = await openNodeTree(part);
  const dimension = world.dimensions.find(({ id }) => id === dimensionId) ?? world.dimensions[0];
  const problems = [];
  const report = (problem) => problems.push(problem);
  const reader = worldReader(tree, world, report);
  const { columns: source, records } = await reader.dimension(dimension.id);
  /** How many cells have each label. */
  const tally = async (question, region: [number, number] = [0, 0]) => {
    const { categories, cells } = await classifyRegion({ reader, source, dimension: dimension.id }, question, region);
    const counts = categories.map(({ label }, i) => [label, cells.filter((cell) => cell === i + 1).length]);
    return Object.fromEntries(counts.filter(([, count]) => count !== 0));
  };
  return { records, dimension, source, problems, tally, info: () => readWorldInfo(tree, world, records) };
}
