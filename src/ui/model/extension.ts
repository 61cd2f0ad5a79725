import { Box } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../kit';

export default {
  tabs: [{ id: 'model', title: 'Model', icon: Box, order: 76, component: lazy(() => import('./panel')) }],
} satisfies Extension;
