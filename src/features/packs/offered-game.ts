import { openTree } from '../../files/open-tree';

/** Where the `lodescope` command serves the game that is installed on this computer, if it does. */
export function offeredGame(): string | null {
  return document.querySelector<HTMLMetaElement>('meta[name="lodescope-game"]')?.content ?? null;
}

/** A copy, so that it is remembered like a dropped jar. */
export async function fetchOfferedGame(): Promise<File> {
  const tree = await openTree({ kind: 'url', url: offeredGame() ?? '' });
  const [{ path }] = await tree.list();
  return new File([new Uint8Array(await tree.read(path))], path);
}
