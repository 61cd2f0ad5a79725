import type { FileEntry, FileTree } from '../../files/file-tree';
import { baseName, folderOf, isWithin } from '../../files/paths';
import { noteProgress } from '../../tasks/watchdog';
import { OVERWORLD } from '../../voxel/game';
import { messageOf, type Problem } from '../../voxel/problem';
import type { Finding, SearchScope, WorldFormat } from '../../world/format';
import type { Region, World } from '../../world/world';
import { checkCount, MAX_BYTES, MAX_FILES, MAX_REGIONS } from './limits';
import { NotSchematicError, readSchematic, type SchematicFile } from './read-schematic';
import { schematicReader } from './reader';
import { boundsOf, type Part, type ReportDamage, type Schematic } from './schematic';

interface SchematicWorld extends World {
  file: FileEntry;
}

const SCHEMATIC_NAME = /\.(schem|schematic|litematic|mcstructure)$/i;

/** Litematica, Sponge, MCEdit and structure files, each as an overworld. */
export const schematics: WorldFormat<SchematicWorld> = {
  title: 'schematic',

  async find(scope) {
    const files = meantFiles(scope);
    if (files.length > MAX_FILES) {
      scope.refuse(
        files[MAX_FILES].path,
        `and those after it are past the limit of ${MAX_FILES} schematics at a time.`,
      );
    }
    const found: Finding<SchematicWorld>[] = [];
    for (const file of files.slice(0, MAX_FILES)) {
      noteProgress();
      const problems: Problem[] = [];
      try {
        const report = (message: string): void => void problems.push({ severity: 'warning', file: file.path, message });
        const { schematic } = await load(scope.tree, file, report);
        found.push({ world: describe(schematic, file), paths: [file.path], problems });
      } catch (error) {
        // Many other files end in .nbt, and any gzip file may have been tried.
        const isOther = error instanceof NotSchematicError;
        const reason = `${isOther ? 'is not a schematic or structure' : 'cannot be shown'}: ${messageOf(error)}.`;
        if (SCHEMATIC_NAME.test(file.path) || (!isOther && /\.nbt$/i.test(file.path))) scope.refuse(file.path, reason);
      }
    }
    return found;
  },

  async open(tree, { file }, _, { report }) {
    // Its damage was reported when it was found.
    return schematicReader(await load(tree, file, () => {}), file, report);
  },
};

/** The schematics in a save, a pack or a server's folder are not what was opened. One dropped beside them is. */
function meantFiles({ candidates, files, found }: SearchScope): FileEntry[] {
  const owners = files
    .filter(({ path }) => /(^|\/)(level\.dat|pack\.mcmeta)$/.test(path))
    .map(({ path }) => folderOf(path));
  const hasOwner = owners.length > 0 || found.length > 0;
  const taken = [...owners, ...found.flatMap(({ paths }) => paths)];
  return candidates.filter(({ path }) => !hasOwner || (!path.includes('/') && !isWithin(path, taken)));
}

async function load(tree: FileTree, { path, size }: FileEntry, report: ReportDamage): Promise<SchematicFile> {
  if (size > MAX_BYTES) throw new Error(`it is larger than the limit of ${MAX_BYTES / 2 ** 20} MB`);
  return readSchematic(await tree.read(path), report);
}

function describe(schematic: Schematic, file: FileEntry): SchematicWorld {
  const { kind, name, author, description, dataVersion, parts } = schematic;
  const regionNames = parts.length > 1 ? parts.map((part) => part.name).join(', ') : undefined;
  const details = { Format: kind, Title: name, Author: author, Description: description, Regions: regionNames };
  return {
    format: 'schematic',
    file,
    // Titles are often left at what the tool proposed, so the name that the user sees in the folder comes first.
    name: baseName(file.path).replace(/(?<=.)\.[^.]*$/, ''),
    details: Object.entries(details).flatMap(([label, text]): [string, string][] =>
      text?.trim() ? [[label, text.trim().slice(0, 1000)]] : [],
    ),
    document: file.path,
    version: null,
    dataVersion,
    root: folderOf(file.path),
    lastPlayed: null,
    icon: null,
    dimensions: [{ id: OVERWORLD, regions: regionsOf(parts, file.size), bounds: boundsOf(parts) }],
    player: null,
    spawn: null,
  };
}

function regionsOf(parts: readonly Part[], bytes: number): Region[] {
  const places = new Map<string, { x: number; z: number }>();
  for (const { min, size } of parts) {
    for (let z = min[2] >> 9; z <= (min[2] + size[2] - 1) >> 9; z++) {
      for (let x = min[0] >> 9; x <= (min[0] + size[0] - 1) >> 9; x++) places.set(`${x},${z}`, { x, z });
    }
    checkCount(places.size, MAX_REGIONS, 'squares of 512 blocks under it');
  }
  return Array.from(places.values(), (place) => ({ ...place, size: Math.ceil(bytes / places.size) }));
}
