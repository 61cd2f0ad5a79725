import { ChartBar, Database, Search, Server } from 'lucide-react';
import { lazy } from 'react';
import SearchTools from '../../features/search/feature';
import { type Extension, openTab } from '../kit';
import { MarksWhenAny } from './marks-when-any';

export default {
  tabs: [
    { id: 'search', title: 'Search', icon: Search, order: 40, component: lazy(() => import('./search-panel')) },
    {
      id: 'counts',
      parent: 'search',
      title: 'Counts',
      icon: ChartBar,
      order: 41,
      component: lazy(() => import('./counts-panel')),
    },
    {
      id: 'sql',
      parent: 'search',
      title: 'SQL',
      icon: Database,
      order: 42,
      wide: true,
      component: lazy(() => import('./sql-panel')),
    },
    {
      id: 'server',
      parent: 'world',
      title: 'Server',
      icon: Server,
      order: 51,
      shown: ({ subject }) => subject?.kind === 'world',
      component: lazy(() => import('./server-panel')),
    },
  ],
  overlays: [{ id: 'pins', slot: 'canvas', order: 40, component: MarksWhenAny }],
  start(viewer) {
    viewer.feature(SearchTools).dropped.subscribe(() => openTab('sql'));
  },
} satisfies Extension;
