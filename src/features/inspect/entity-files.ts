import type { World } from '../../formats/anvil/world';
import type { OpenSave } from '../../viewer/saves';

/** Minecraft 1.17. */
const ENTITY_FILES_FROM = 2724;

export function hasEntityFiles({ dataVersion }: World): boolean {
  return (dataVersion ?? 0) >= ENTITY_FILES_FROM;
}

/** Spares a world with no entities and no players the code and the worker that would look for them. */
export function mayHoldFigures({ world, files }: OpenSave): boolean {
  if (files.kind !== 'files') return true;
  if (world.player || !hasEntityFiles(world)) return true;
  return files.files.some(({ path }) => /(^|\/)(entities|playerdata|players)\//.test(path));
}
