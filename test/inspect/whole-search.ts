import { openNodeTree } from '../../src/cli/disk-tree';
import { findWorlds } from '../../src/formats/registry';
import type { WorldReader } from '../../src/inspect/scan/world-reader';
import { Findings, type SearchKind } from '../../src/inspect/search/findings';
import { searchFiles, searchPatch } from '../../src/inspect/search/search';
import { worldReader } from '../support/world-reader';

export async function readerOf(spec) {
  const [{ world, tree }] = (await findWorlds(spec, 'world', openNodeTree)).found;
  const problems = [];
  const files = await openNodeTree(tree);
  return Object.assign(
    worldReader(files, world, (problem) => problems.push(problem)),
    {
      problems,
      tree: files,
    },
  );
}

/** A whole search on this thread. */
export async function search(reader: WorldReader, kind: SearchKind, text: string, [x, y, z] = [0, 0, 0]) {
  const query = { kind, text, dimension: null, origin: { dimension: reader.world.dimensions[0].id, x, y, z } };
  const findings = new Findings();
  findings.merge(await searchFiles(reader, query));
  for (const patch of await reader.plan(query)) findings.merge(await searchPatch(reader, patch, query, findings.reach));
  const { tally, hits, hasMore } = findings.result();
  return {
    tally: Object.fromEntries(tally),
    hits,
    hasMore,
    lines: hits.map(({ at, title, detail }) => `${at} | ${title} | ${detail}`),
  };
}
