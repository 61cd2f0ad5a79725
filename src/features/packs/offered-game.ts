import { openTree } from '../../files/open-tree';

/** Copies the jar that the `lodescope` command offers, so that it is remembered like a dropped jar. */
export async function fetchOfferedGame(url: string): Promise<File> {
  const tree = await openTree({ kind: 'url', url });
  const [{ path }] = await tree.list();
  return new File([new Uint8Array(await tree.read(path))], path);
}
