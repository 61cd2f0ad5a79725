import { fieldOf, listOf, numberOf } from '../../files/json-values';
import { type CameraPath, type Keyframe, type KeyView, SEGMENTS } from '../../world/camera-path';

const VERSION = 1;

type Store = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

const keyOf = (world: string): string => `lodescope.paths.${world}`;

function isView(view: KeyView | null): boolean {
  const { x, y, z, yaw, pitch, roll, fov = 0, timeOfDay = 0, segment } = view ?? ({} as Partial<KeyView>);
  return (
    [x, y, z, yaw, pitch, roll, fov, timeOfDay].every(Number.isFinite) &&
    Object.values(SEGMENTS).some(({ kind }) => kind === segment?.kind)
  );
}

function isKeyframe(value: unknown): boolean {
  const { at, recordingAt = 0, view } = (value ?? {}) as Partial<Keyframe>;
  return [at, recordingAt].every(Number.isFinite) && (view === undefined || isView(view));
}

function isPath(value: unknown): value is CameraPath {
  const keyframes = fieldOf(value, 'keyframes');
  return typeof fieldOf(value, 'name') === 'string' && Array.isArray(keyframes) && keyframes.every(isKeyframe);
}

/** `current` is the name of the path last worked on. Throws if a newer version stored them. */
export function readPaths(store: Store, world: string): { paths: CameraPath[]; current: unknown } {
  const text = store.getItem(keyOf(world));
  let stored: unknown = null;
  try {
    stored = JSON.parse(text ?? 'null');
  } catch {
    // Damaged text holds no path.
  }
  if ((numberOf(fieldOf(stored, 'version')) ?? 0) > VERSION) throw new Error('a newer Lodescope stored some here');
  return { paths: listOf(fieldOf(stored, 'paths')).filter(isPath), current: fieldOf(stored, 'current') };
}

/** Replaces the paths named in `replaced` by `paths`. The rest stay, since another tab may have made them. */
export function writePaths(
  store: Store,
  world: string,
  paths: CameraPath[],
  replaced: string[],
  current: string,
): void {
  const all = [...readPaths(store, world).paths.filter(({ name }) => !replaced.includes(name)), ...paths];
  if (all.length === 0) store.removeItem(keyOf(world));
  else store.setItem(keyOf(world), JSON.stringify({ version: VERSION, current, paths: all }));
}
