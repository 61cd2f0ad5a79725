import { lazy } from 'react';
import type { Extension } from '../kit';
import { LegendSlot, MinimapButton, MinimapSlot } from './slots';

export default {
  sections: [
    { id: 'overlay', tab: 'view', order: 30, component: lazy(() => import('./overlay-section')) },
    { id: 'bookmarks', tab: 'view', order: 40, component: lazy(() => import('./bookmarks')) },
  ],
  overlays: [
    { id: 'legend', slot: 'top-left', order: 30, component: LegendSlot },
    { id: 'minimap', slot: 'bottom-right', order: 10, component: MinimapSlot },
    { id: 'minimap button', slot: 'toolbar', order: 10, component: MinimapButton },
  ],
} satisfies Extension;
