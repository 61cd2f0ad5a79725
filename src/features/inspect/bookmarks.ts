import type { CameraMode } from '../../camera/rig';
import type { Camera } from '../../voxel/camera';

export interface Bookmark {
  id: string;
  name: string;
  /** The key and the name of the world or recording that the bookmark is in. */
  world: { key: string; name: string };
  dimension: string;
  camera: Camera;
  mode: CameraMode;
  cutY: number | null;
}

const KEY = 'lodescope.bookmarks';
const VERSION = 1;

type Store = Pick<Storage, 'getItem' | 'setItem'>;

function isBookmark(value: Partial<Bookmark> | null): value is Bookmark {
  const { id, name, world, dimension, camera, mode, cutY } = value ?? {};
  return (
    [id, name, world?.key, world?.name, dimension].every((text) => typeof text === 'string') &&
    [camera?.x, camera?.y, camera?.z, camera?.yaw, camera?.pitch, cutY ?? 0].every(Number.isFinite) &&
    (mode === 'map' || mode === 'fly')
  );
}

/** Throws if a newer version stored the bookmarks, so that they are not overwritten. */
export function readBookmarks(store: Store): Bookmark[] {
  const text = store.getItem(KEY);
  let stored: { version?: number; bookmarks?: unknown } | null;
  try {
    stored = JSON.parse(text ?? 'null');
  } catch {
    return [];
  }
  if ((stored?.version ?? 0) > VERSION) throw new Error('they were stored by a newer Lodescope');
  return Array.isArray(stored?.bookmarks) ? stored.bookmarks.filter(isBookmark) : [];
}

/** Starts from what is stored, since another tab may have changed it. */
export function changeBookmarks(store: Store, change: (all: Bookmark[]) => Bookmark[]): Bookmark[] {
  const bookmarks = change(readBookmarks(store));
  store.setItem(KEY, JSON.stringify({ version: VERSION, bookmarks }));
  return bookmarks;
}
