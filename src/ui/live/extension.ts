import { Radio } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../kit';
import { PAGE_HOST } from '../shell/page-host';

const isServed = (): boolean => PAGE_HOST.offers.live !== undefined;

export default {
  tabs: [
    {
      id: 'live',
      parent: 'world',
      title: 'Live',
      icon: Radio,
      order: 53,
      shown: isServed,
      component: lazy(() => import('./server-panel')),
    },
  ],
  overlays: [
    { id: 'server-lost', slot: 'top', order: 20, shown: isServed, component: lazy(() => import('./lost-banner')) },
    {
      id: 'server-regions',
      slot: 'top-left',
      order: 40,
      shown: isServed,
      component: lazy(() => import('./region-grid')),
    },
  ],
} satisfies Extension;
