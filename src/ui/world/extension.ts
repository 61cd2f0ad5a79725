import { Globe } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../kit';

export default {
  tabs: [{ id: 'world', title: 'World', icon: Globe, order: 50, component: lazy(() => import('./panel')) }],
} satisfies Extension;
