import { PictureInPicture2 } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import { useInspection, useInspectState } from '../inspect/use-inspection';
import { IconButton, useShortcut } from '../kit';

const Legend = lazy(() => import('./legend'));
const Minimap = lazy(() => import('./minimap'));

export function LegendSlot(): ReactElement | null {
  return useInspectState(({ overlay }) => overlay !== null) ? <Legend /> : null;
}

export function MinimapSlot(): ReactElement | null {
  return useInspectState(({ showsMap }) => showsMap) ? <Minimap /> : null;
}

export function MinimapButton(): ReactElement {
  const { state } = useInspection();
  const isShown = useInspectState(({ showsMap }) => showsMap);
  const toggle = (): void => state.update({ showsMap: !isShown });
  useShortcut('m', toggle);
  return <IconButton icon={PictureInPicture2} label="Minimap" shortcut="M" pressed={isShown} onClick={toggle} />;
}
