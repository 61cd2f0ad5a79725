import { openNodeTree } from '../../src/cli/disk-tree';
import { findWorlds } from '../../src/formats/anvil/find-worlds';
import { SaveSource } from '../../src/formats/anvil/save-source';
import { SaveReader } from '../../src/inspect/holders/save-reader';
import { surveyRegion } from '../../src/inspect/survey/survey';
import { readWorldInfo } from '../../src/inspect/world/world-info';

export async function opened(spec, dimensionId?) {
  const { world, tree: part } = (await findWorlds(spec, 'world', openNodeTree)).found[0];
  const tree = await openNodeTree(part);
  const dimension = world.dimensions.find(({ id }) => id === dimensionId) ?? world.dimensions[0];
  const problems = [];
  const report = (problem) => problems.push(problem);
  const { numericNames } = world;
  const reader = new SaveReader(tree, world.root, dimension, report);
  const source = new SaveSource(tree, dimension, { numericNames, showUnfinished: false, report });
  /** How many cells have each label. */
  const tally = async (question, region: [number, number] = [0, 0]) => {
    const { categories, cells } = await surveyRegion({ reader, source, numericNames, report }, question, region);
    const counts = categories.map(({ label }, i) => [label, cells.filter((cell) => cell === i + 1).length]);
    return Object.fromEntries(counts.filter(([, count]) => count !== 0));
  };
  return { reader, source, problems, tally, info: () => readWorldInfo(tree, world, dimension, report) };
}
