import { useStore } from 'zustand';
import Live from '../../features/live/feature';
import type { LiveState } from '../../features/live/state';
import { useViewer } from '../kit';

export function useLive<T>(select: (state: LiveState) => T): T {
  return useStore(useViewer().feature(Live).state, select);
}
