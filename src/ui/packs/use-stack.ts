import { useStore } from 'zustand';
import Packs from '../../features/packs/feature';
import type { PackOffer } from '../../features/packs/pack-offers';
import type { PackStack } from '../../features/packs/pack-stack';
import { useViewer } from '../kit';

export function useStack(): PackStack {
  return useViewer().feature(Packs).stack;
}

export function useOffers(): PackOffer[] {
  return useStore(useViewer().feature(Packs).offered, ({ offers }) => offers);
}
