import { Clapperboard } from 'lucide-react';
import { lazy } from 'react';
import type { ViewerState } from '../../viewer/state';
import type { Extension } from '../kit';
import { SampleButton } from './sample-button';

const shown = ({ subject }: ViewerState): boolean => subject?.kind === 'replay';

export default {
  tabs: [
    { id: 'replay', title: 'Replay', icon: Clapperboard, order: 20, shown, component: lazy(() => import('./panel')) },
  ],
  overlays: [
    { id: 'timeline', slot: 'bottom', order: 0, shown, component: lazy(() => import('./timeline')) },
    { id: 'chat', slot: 'bottom-left', order: 50, shown, component: lazy(() => import('./recent-chat')) },
    { id: 'sample recording', slot: 'invitation', order: 10, component: SampleButton },
  ],
  keyHelp: [
    {
      title: 'Recording',
      keys: [
        ['K Space', 'Play or pause (only K while flying)'],
        ['J L', 'Five seconds back, forward'],
        [', .', 'One tick back, forward'],
        ['[ ]', 'Slower, faster'],
        ['R', 'Reverse'],
        ['Home End', 'Start, end'],
      ],
    },
  ],
} satisfies Extension;
