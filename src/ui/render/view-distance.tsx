import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { plural, StopSlider, useViewer } from '../kit';

const VIEW_DISTANCES = [
  2, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096,
];

export function ViewDistance(): ReactElement {
  const viewer = useViewer();
  const viewDistance = useStore(viewer.settings, (settings) => settings.viewDistance);
  return (
    <StopSlider
      label="View distance"
      stops={VIEW_DISTANCES}
      value={viewDistance}
      format={(chunks) => plural(chunks, 'chunk')}
      onChange={(chunks) => viewer.settings.change({ viewDistance: chunks })}
    />
  );
}
