import { lazy, type ReactElement } from 'react';
import { useShortcut } from '../kit';
import { showInspector, useInspection, useInspectState } from './use-inspection';

const Outlines = lazy(() => import('./outlines'));

export function OverWorld(): ReactElement | null {
  const inspection = useInspection();
  const isUsed = useInspectState(({ expectsPicks, selection, anchor, legend }) =>
    Boolean(expectsPicks || selection || anchor || legend),
  );
  useShortcut('i', () => {
    inspection.pick(0, 0);
    showInspector();
  });
  return isUsed ? <Outlines /> : null;
}
