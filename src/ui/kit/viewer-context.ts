import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { ViewerState } from '../../viewer/state';
import type { Viewer } from '../../viewer/viewer';

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error('useViewer was called outside the app');
  return viewer;
}

/** Draws again only when the selected part changes, so `select` must not build a new object. */
export function useViewerState<T>(select: (state: ViewerState) => T): T {
  return useStore(useViewer().state, select);
}
