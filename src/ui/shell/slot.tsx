import type { ReactElement } from 'react';
import { Boundary } from '../kit';
import type { Slot } from '../kit/extension';
import { overlays, useShown } from './extensions';

/** What features have put in one place over the world. */
export function Overlays({ slot }: { slot: Slot }): ReactElement[] {
  return useShown(overlays.filter((overlay) => overlay.slot === slot)).map(({ id, component: Overlay }) => (
    <Boundary key={id} name={`The ${id}`}>
      <Overlay />
    </Boundary>
  ));
}
