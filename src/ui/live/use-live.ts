import { useStore } from 'zustand';
import Live, { type LiveState } from '../../features/live/feature';
import { useViewer } from '../kit';

export function useLive<T>(select: (state: LiveState) => T): T {
  return useStore(useViewer().feature(Live).state, select);
}
