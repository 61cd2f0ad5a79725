import { isWithin } from '../../files/paths';
import type { Problem } from '../../voxel/problem';
import type { Finding, WorldFormat } from '../../world/format';
import { refusalOfFolder } from '../../world/refusals';
import { describeWorld } from './describe-world';
import { regionFiles, servedFiles } from './file-rules';
import { findLayouts } from './layout';
import { nameFilesOf } from './player-names';
import { openReader } from './reader';
import { isServersMainWorld } from './server-properties';
import type { AnvilWorld } from './world';

/** Java Edition's saves, from McRegion on. */
export const anvil: WorldFormat<AnvilWorld> = {
  title: 'Minecraft Java world',

  async find({ tree, files, name, refuse }) {
    const found: Finding<AnvilWorld>[] = [];
    for (const layout of findLayouts(files, name)) {
      const own = files.filter(({ path }) => isWithin(path, layout.folders));
      if (layout.terrain.length === 0) {
        const refusal = refusalOfFolder(own);
        if (refusal) refuse(layout.root, refusal);
        continue;
      }
      const problems: Problem[] = [];
      const world = await describeWorld(tree, own, layout, name, (problem) => problems.push(problem));
      const isMain = await isServersMainWorld(tree, files, layout.root);
      const nameFiles = nameFilesOf(files, layout.root);
      const paths = [...layout.folders, ...nameFiles.filter((path) => !isWithin(path, layout.folders))];
      found.push({ world: { ...world, nameFiles }, paths, problems, isMain });
    }
    return found;
  },

  open: openReader,
  regionFiles,
  servedFiles,
};
