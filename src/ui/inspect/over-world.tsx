import { lazy, type ReactElement } from 'react';
import { useShortcut, useViewer } from '../kit';
import { showInspector, useInspection, useInspectState } from './use-inspection';

const Outlines = lazy(() => import('./outlines'));

export function OverWorld(): ReactElement | null {
  const { rig } = useViewer();
  const inspection = useInspection();
  const isUsed = useInspectState(({ expectsPicks, selection, anchor, legend }) =>
    Boolean(expectsPicks || selection || anchor || legend),
  );
  useShortcut('i', () => {
    inspection.pick(...rig.mount.viewPoint(rig.mount.centre()));
    showInspector();
  });
  return isUsed ? <Outlines /> : null;
}
