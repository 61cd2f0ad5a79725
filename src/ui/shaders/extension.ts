import { Sparkles } from 'lucide-react';
import { lazy } from 'react';
import Shaders from '../../features/shaders/feature';
import { type Extension, openTab, toast } from '../kit';

export default {
  tabs: [
    {
      id: 'shaders',
      title: 'Shaders',
      icon: Sparkles,
      order: 71,
      parent: 'render',
      wide: true,
      component: lazy(() => import('./panel')),
    },
  ],
  start(viewer) {
    viewer.feature(Shaders).state.subscribe(({ arrivals, pack, outcome, diagnostics, switchedOff }, before) => {
      if (switchedOff && !before.switchedOff) toast(`The shader patch ${switchedOff} is switched off.`);
      if (arrivals === before.arrivals || !pack) return;
      if (outcome.kind === 'drawing' && diagnostics[0]?.severity !== 'error')
        toast(`${pack.name} now shades the terrain.`);
      else openTab('shaders');
    });
  },
} satisfies Extension;
