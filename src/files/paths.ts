/** The last part of the path of a file or folder. */
export function baseName(path: string): string {
  return path.slice(folderOf(path).length).replace(/\/$/, '');
}

/** The folder that holds a file or folder. It ends in a slash, or is empty at the top of the tree. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
}

/** Forward slashes, and no empty, `.` or `..` parts. */
export function cleanPath(path: string): string {
  return path
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.' && part !== '..')
    .join('/');
}

/** Each of `places` is a file, a folder ending in a slash, or empty for the whole tree. */
export function isWithin(path: string, places: readonly string[]): boolean {
  return places.some((place) => (place === '' || place.endsWith('/') ? path.startsWith(place) : path === place));
}

/** What macOS adds to archives and to foreign disks. It copies the names of real files. */
export function isLitter(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$)/.test(path);
}

/** Folders of which we read nothing, but that may hold a million files, each with a neighbour that tells where we are. */
const CLUTTER: [folder: RegExp, neighbour: RegExp][] = [
  [/^(\.git|node_modules|__MACOSX)$/, /./],
  [/^(assets|libraries|runtime|logs|webcache2?)$/, /^(saves|launcher_profiles\.json)$/],
  [/^(stats|advancements)$/, /^level\.dat$/],
  [/^(libraries|logs|cache)$/, /^server\.properties$/],
  [/^(dynmap|bluemap|squaremap|pl3xmap)$/i, /\.jar$|^server\.properties$/],
];

/** Whether a walk can pass over this folder, given the names beside it. */
export function isClutter(folder: string, neighbours: readonly string[]): boolean {
  return CLUTTER.some(([name, neighbour]) => name.test(folder) && neighbours.some((other) => neighbour.test(other)));
}
