import type { FileEntry, FileTree } from '../../files/file-tree';
import { isLitter } from '../../files/paths';
import { decodeText } from '../../files/text';
import { messageOf } from '../../voxel/problem';
import type { Pack } from '../patch';
import { LIMITS } from '../source/limits';
import { shadersFolder } from './recognise';

const SOURCE = /\.(glsl|json|properties|[vfgc]sh)$/i;
const NOT_SOURCE = /\.(png|jpe?g|bin|dat|lut|raw|lang|zip)$/i;
const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** Reads all under the `shaders` folder. Rejects with a message for the user. */
export async function readPack(tree: FileTree, name: string): Promise<Pack> {
  const all = (await tree.list()).filter(({ path }) => !isLitter(path));
  const root = shadersFolder(all.map(({ path }) => path));
  if (root === null) throw new Error(`${name} is not a shader pack: it has no shaders folder and no voxy.json.`);
  const entries = all.filter(({ path }) => path.startsWith(root) && !/(^|\/)\.git\//.test(path));
  if (!entries.some(({ path }) => /(^|\/)voxy\.json$/i.test(path))) {
    throw new Error(
      `${name} has no voxy.json, so there is no Voxy patch to run. Open a pack that supports Voxy, or voxy.json together with its .glsl files.`,
    );
  }
  checkSize(entries, name);

  const pack: Pack = { name, texts: new Map(), assets: new Map() };
  const read = async ({ path, size }: FileEntry): Promise<[string, string | Blob]> => {
    const bytes = await tree.read(path).catch((error) => {
      throw new Error(`${path} in ${name} cannot be read: ${messageOf(error)}`);
    });
    // Packs give their includes any extension, so what is not known is told by its content.
    const text = NOT_SOURCE.test(path) || size > LIMITS.fileBytes ? null : decodeText(bytes);
    const isText = text !== null && (SOURCE.test(path) || !text.includes('\0'));
    return [
      path.slice(root.length),
      isText ? text.replace(/\r\n?/g, '\n') : new Blob([bytes as Uint8Array<ArrayBuffer>]),
    ];
  };
  for (let start = 0; start < entries.length; start += 32) {
    for (const [path, content] of await Promise.all(entries.slice(start, start + 32).map(read))) {
      if (typeof content === 'string') pack.texts.set(path, content);
      else pack.assets.set(path, content);
    }
  }
  return pack;
}

function checkSize(entries: readonly FileEntry[], name: string): void {
  const oversized = entries.find(({ path, size }) => SOURCE.test(path) && size > LIMITS.fileBytes);
  if (oversized) {
    const { path, size } = oversized;
    throw new Error(
      `${path} is too large: ${megabytes(size)}, and a shader source may have ${megabytes(LIMITS.fileBytes)}.`,
    );
  }
  if (entries.length > LIMITS.packFiles) {
    throw new Error(`${name} has ${entries.length} files, and a shader pack may have ${LIMITS.packFiles}.`);
  }
  const bytes = entries.reduce((sum, { size }) => sum + size, 0);
  if (bytes > LIMITS.packBytes) {
    throw new Error(
      `${name} is too large: ${megabytes(bytes)}, and a shader pack may have ${megabytes(LIMITS.packBytes)}.`,
    );
  }
}
