import type { OverlayKind } from '../../features/inspect/state';

export const OVERLAY_NAMES: Record<OverlayKind, string> = {
  grid: 'Chunk and region grid',
  biomes: 'Biomes',
  inhabited: 'Inhabited time',
  saved: 'Last saved',
  size: 'Chunk size',
  version: 'Data version',
  entities: 'Entity count',
  slime: 'Slime chunks',
  damaged: 'Damaged chunks',
};
