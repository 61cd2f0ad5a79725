import { Boxes } from 'lucide-react';
import { lazy } from 'react';
import { statedBounds, type ViewerState } from '../../viewer/state';
import type { Extension } from '../kit';

const shown = (state: ViewerState): boolean => statedBounds(state) !== undefined;

export default {
  tabs: [{ id: 'materials', title: 'Build', icon: Boxes, order: 20, shown, component: lazy(() => import('./panel')) }],
  overlays: [{ id: 'layers', slot: 'bottom', order: 0, shown, component: lazy(() => import('./layer-bar')) }],
  keyHelp: [{ title: 'Schematic', keys: [['[ ]', 'One layer down, up']] }],
} satisfies Extension;
