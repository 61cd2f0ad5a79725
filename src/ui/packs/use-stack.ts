import Packs from '../../features/packs/feature';
import type { PackStack } from '../../features/packs/pack-stack';
import { useViewer } from '../kit';

export function useStack(): PackStack {
  return useViewer().feature(Packs).stack;
}
