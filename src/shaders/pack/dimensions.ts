import { withNamespace } from '../../voxel/state';
import type { Property } from '../source/properties';
import type { SourceFiles } from '../source/source-files';

const USUAL_FOLDERS: [folder: string, ids: string][] = [
  ['world0', 'minecraft:overworld *'],
  ['world-1', 'minecraft:the_nether'],
  ['world1', 'minecraft:the_end'],
];

/** The folder whose programs draw this dimension, ending in a slash; empty for `shaders` itself. */
export function programFolder(files: SourceFiles, mapping: readonly Property[], dimension: string): string {
  const mapped = mapping
    .filter(({ key }) => key.startsWith('dimension.'))
    .map(({ key, value }) => [key.slice('dimension.'.length), value]);
  const paths = [...files.entries()].map(([path]) => path);
  const folders = (mapped.length > 0 ? mapped : USUAL_FOLDERS).filter(([folder]) =>
    paths.some((path) => path.startsWith(`${folder}/`)),
  );
  for (const wanted of [dimension, '*']) {
    const match = folders.find(([, ids]) =>
      ids.split(/\s+/).some((id) => id === wanted || withNamespace(id) === wanted),
    );
    if (match) return `${match[0]}/`;
  }
  return '';
}
