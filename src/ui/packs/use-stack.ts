import Packs from '../../viewer/packs/feature';
import type { PackStack } from '../../viewer/packs/pack-stack';
import { useViewer } from '../kit';

export function useStack(): PackStack {
  return useViewer().feature(Packs).stack;
}
