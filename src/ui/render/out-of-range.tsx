import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { Button, Notice, useViewer } from '../kit';

/** An empty sky would otherwise look like a fault. */
export function OutOfRange(): ReactElement | null {
  const viewer = useViewer();
  const isAllHidden = useStore(viewer.frames.last, (frame) => frame.isHiddenByHeight);
  const layers = useStore(viewer.settings, (settings) => settings.verticalRange);
  if (!isAllHidden) return null;
  const showAll = (): void => viewer.settings.change({ customMode: true, enableVerticalRange: false });
  return (
    <div className="card">
      <Notice action={<Button onClick={showAll}>Turn the vertical range off</Button>}>
        The vertical range hides all the terrain in view: it is more than {layers * 16} blocks above or below you.
      </Notice>
    </div>
  );
}
