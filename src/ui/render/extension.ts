import { SlidersHorizontal } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../kit';
import { OutOfRange } from './out-of-range';

export default {
  tabs: [
    { id: 'render', title: 'Render', icon: SlidersHorizontal, order: 70, component: lazy(() => import('./panel')) },
  ],
  overlays: [{ id: 'out of range', slot: 'top', order: 50, component: OutOfRange }],
} satisfies Extension;
