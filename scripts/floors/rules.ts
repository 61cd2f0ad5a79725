import { posix } from 'node:path';

/** One row of the table of floors in docs/architecture.md. */
export interface FloorRow {
  floor: number;
  /** Like `src/lod`, or `src/formats/*` for each folder in that one. */
  folder: string;
  /** Only rows that name one of these may import it. */
  libraries: string[];
}

const REGISTRY = 'src/formats/registry.ts';

export function parseFloors(markdown: string): FloorRow[] {
  return [...markdown.matchAll(/^\| *(\d+) *\| *`([^`]+)` *\|[^|]*\|([^|]*)\|$/gm)].map(([, floor, folder, own]) => ({
    floor: Number(floor),
    folder,
    libraries: [...own.matchAll(/`([^`]+)`/g)].map((match) => match[1]),
  }));
}

/** The row that a file falls under, with any `*` filled in. */
function rowOf(path: string, rows: readonly FloorRow[]): FloorRow | undefined {
  const matches = rows.flatMap((row) => {
    const folder = new RegExp(`^${row.folder.replace('*', '[^/]+')}(?=/)`).exec(path)?.[0];
    return folder ? { ...row, folder } : [];
  });
  return matches.sort((a, b) => b.folder.length - a.folder.length)[0];
}

function isOfLibrary(specifier: string, library: string): boolean {
  if (library.endsWith('*')) return specifier.startsWith(library.slice(0, -1));
  return specifier === library || specifier.startsWith(`${library}/`);
}

/** Why `file` may not import `specifier`, or null if it may. */
export function importFault(file: string, specifier: string, rows: readonly FloorRow[]): string | null {
  const own = rowOf(file, rows);
  if (!own) return 'its folder has no row in the table of floors';
  if (!specifier.startsWith('.')) {
    const isOwnedBy = ({ libraries }: FloorRow): boolean => libraries.some((name) => isOfLibrary(specifier, name));
    return rows.some(isOwnedBy) && !isOwnedBy(own) ? 'that library belongs to another folder' : null;
  }
  const target = posix.join(posix.dirname(file), specifier);
  // A path may also name a folder, and mean its index.
  const other = rowOf(target, rows) ?? rowOf(`${target}/index`, rows);
  if (!other) return target === 'package.json' ? null : 'it lies outside the table of floors';
  if (other.folder === own.folder) return null;
  if (other.floor >= own.floor) return `${other.folder} is not below ${own.folder}`;
  return other.folder.startsWith('src/formats/') && file !== REGISTRY ? 'only the registry imports a format' : null;
}
