import { useEffect, useEffectEvent, useState } from 'react';
import { useStore } from 'zustand';
import Inspection from '../../viewer/inspect/feature';
import type { InspectState } from '../../viewer/inspect/state';
import { messageOf } from '../../voxel/problem';
import { openTab, useViewer } from '../kit';
import { useSidebar } from '../kit/sidebar-store';

export function useInspection(): Inspection {
  return useViewer().feature(Inspection);
}

export function useInspectState<T>(select: (state: InspectState) => T): T {
  return useStore(useInspection().state, select);
}

/** Whoever is reading NBT wants the next thing's too. */
export function showInspector(): void {
  if (useSidebar.getState().tab !== 'nbt') openTab('inspect');
}

/** Loads again whenever `key` changes. Neither a value nor a failure means that it is on its way. */
export function useLoaded<T>(key: unknown, load: () => Promise<T>): { value?: T; failure?: string } {
  const [loaded, setLoaded] = useState<{ key: unknown; value?: T; failure?: string } | null>(null);
  const start = useEffectEvent(load);
  useEffect(() => {
    let isWanted = true;
    start().then(
      (value) => isWanted && setLoaded({ key, value }),
      (error) => isWanted && setLoaded({ key, failure: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [key]);
  return loaded && loaded.key === key ? loaded : {};
}
