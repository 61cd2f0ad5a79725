import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { CameraRig } from '../../render/controls/rig';
import type { ViewerState } from '../../viewer/state';
import type { Observable } from '../../voxel/observable';

export interface Viewer {
  state: Observable<ViewerState>;
  rig: CameraRig;
  settings: Observable<{ viewDistance: number }>;
  open(files: File[]): Promise<void>;
  screenshot(): Promise<Blob>;
  metrics(): Record<'chunksRead' | 'quadsDrawn' | 'drawCalls' | 'gpuBytes' | 'frameCpuMs', number> & {
    sectionsByLevel: number[];
  };
  setSettings(s: object): void;
  setDimension(id: string): Promise<void>;
  choose(i: number | null): void;
  cancel(): void;
  resume(): void;
  dismissFailure(): void;
  setCutY(y: number | null): void;
  setShowUnfinished(b: boolean): void;
  setTimeOfDay(t: number): void;
  showWholeWorld(): void;
  goTo(x: number, z: number, y?: number): void;
  flyToProblem(p: object): void;
}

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
