import { TriangleAlert } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../kit';

export default {
  tabs: [
    {
      id: 'problems',
      title: 'Problems',
      icon: TriangleAlert,
      order: 90,
      component: lazy(() => import('./panel')),
      badge: ({ problems }) => problems.reduce((count, { severity }) => count + Number(severity !== 'notice'), 0),
    },
  ],
} satisfies Extension;
