import { Layers, Replace } from 'lucide-react';
import { lazy } from 'react';
import Packs from '../../features/packs/feature';
import { type Extension, plural, toast } from '../kit';
import { PAGE_HOST } from '../shell/page-host';
import { OfferWhenAny } from './offer-when-any';

export default {
  tabs: [
    { id: 'packs', title: 'Packs', icon: Layers, order: 60, component: lazy(() => import('./packs-panel')) },
    {
      id: 'mappings',
      parent: 'packs',
      title: 'Mappings',
      icon: Replace,
      order: 61,
      component: lazy(() => import('./mappings-panel')),
    },
  ],
  overlays: [
    { id: 'drop-offer', slot: 'top', order: 59, component: OfferWhenAny },
    {
      id: 'game-offer',
      slot: 'top',
      order: 60,
      shown: () => PAGE_HOST.offers.game !== undefined,
      component: lazy(() => import('./game-offer')),
    },
  ],
  start(viewer) {
    viewer.feature(Packs).stack.state.subscribe(({ lastAdded }, previous) => {
      if (!lastAdded || lastAdded === previous.lastAdded) return;
      const { packs, mappings } = lastAdded;
      const parts = [
        packs.length > 1 ? plural(packs.length, 'pack') : packs[0],
        mappings && plural(mappings, 'mapping'),
      ];
      toast(`Added ${parts.filter(Boolean).join(' and ')}.`);
    });
  },
} satisfies Extension;
