import { HardDrive } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../kit';
import { keepOffline } from './offline';

export default {
  tabs: [
    {
      id: 'storage',
      parent: 'world',
      title: 'Storage',
      icon: HardDrive,
      order: 52,
      component: lazy(() => import('./panel')),
    },
  ],
  start: (viewer) => void keepOffline(viewer),
} satisfies Extension;
