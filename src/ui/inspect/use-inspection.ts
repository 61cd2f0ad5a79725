import { useEffect, useEffectEvent, useState } from 'react';
import { useStore } from 'zustand';
import Inspection from '../../features/inspect/feature';
import type { InspectState } from '../../features/inspect/state';
import { messageOf } from '../../voxel/problem';
import { openTab, useViewer } from '../kit';
import { useSidebar } from '../kit/sidebar-store';

const PATIENCE_MS = 80;

export function useInspection(): Inspection {
  return useViewer().feature(Inspection);
}

export function useInspectState<T>(select: (state: InspectState) => T): T {
  return useStore(useInspection().state, select);
}

/** Most answers come sooner than `PATIENCE_MS`, and painting a spinner would only hold them up. */
export function useIsPickSlow(): boolean {
  const { state } = useInspection();
  const [isSlow, setIsSlow] = useState(state.getState().isPicking);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = ({ isPicking }: InspectState): void => {
      clearTimeout(timer);
      if (isPicking) timer = setTimeout(setIsSlow, PATIENCE_MS, true);
      else setIsSlow(false);
    };
    follow(state.getState());
    const stop = state.subscribe((now, before) => now.isPicking !== before.isPicking && follow(now));
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [state]);
  return isSlow;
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
