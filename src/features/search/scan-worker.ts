import type { TreeSpec } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import { openDimension } from '../../formats/registry';
import { type Box, type CountBy, type Counts, countPatch } from '../../inspect/counts/counts';
import type { Patch, Scope } from '../../inspect/scan/patches';
import { WorldReader } from '../../inspect/scan/world-reader';
import type { Found, SearchQuery } from '../../inspect/search/findings';
import { searchFiles, searchPatch } from '../../inspect/search/search';
import type { ServerFolder } from '../../inspect/server/server-folder';
import { rowsOfPatch, rowsOfPlayers } from '../../inspect/sql/index-rows';
import { openWorldFiles } from '../../stream/source-spec';
import type { OpenSave } from '../../viewer/saves';
import type { Problem } from '../../voxel/problem';

/** Lives for one pass over one save. */
export class ScanWorker {
  private reader!: Promise<WorldReader>;
  private readonly problems: Problem[] = [];

  async open({ world, files }: OpenSave): Promise<void> {
    const report = (problem: Problem): number => this.problems.push(problem);
    this.reader = openWorldFiles(files).then(
      (tree) => new WorldReader(world, (dimension, options) => openDimension(tree, world, dimension, options), report),
    );
    await this.reader;
  }

  takeProblems(): Problem[] {
    return this.problems.splice(0);
  }

  async plan(scope: Scope): Promise<Patch[]> {
    return (await this.reader).plan(scope);
  }

  /** Without a patch, it searches what lies outside the chunks. */
  async search(patch: Patch | null, query: SearchQuery, reach: number): Promise<Found> {
    return patch ? searchPatch(await this.reader, patch, query, reach) : searchFiles(await this.reader, query);
  }

  async count(patch: Patch, box: Box, by?: CountBy): Promise<Counts> {
    return countPatch(await this.reader, patch, box, by);
  }

  /** As one text, which the page passes on far faster than it would the rows. */
  async indexRows(patch: Patch | null): Promise<string> {
    return JSON.stringify(await (patch ? rowsOfPatch(await this.reader, patch) : rowsOfPlayers(await this.reader)));
  }

  async serverFolder(tree: TreeSpec, root: string): Promise<ServerFolder> {
    const { readServerFolder } = await import('../../inspect/server/server-folder');
    return readServerFolder(await openTree(tree), root);
  }
}
