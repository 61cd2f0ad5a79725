import { Mountain } from 'lucide-react';
import type { Extension } from '../kit';
import { BlankView } from './blank-view';
import { CoveredEdge } from './covered-edge';
import { GoToShortcut } from './go-to';
import { MouseLook } from './mouse-look';
import { ViewPanel } from './panel';
import { Readout } from './readout';
import { CutChip, LinkNote, UnfinishedChip } from './reminders';

export default {
  tabs: [{ id: 'view', title: 'View', icon: Mountain, order: 10, component: ViewPanel }],
  overlays: [
    { id: 'cut chip', slot: 'top-left', order: 0, component: CutChip },
    { id: 'unfinished chip', slot: 'top-left', order: 1, component: UnfinishedChip },
    { id: 'blank view', slot: 'middle', order: 0, component: BlankView },
    { id: 'covered edge', slot: 'canvas', order: 0, component: CoveredEdge },
    { id: 'link note', slot: 'invitation', order: 100, component: LinkNote },
    { id: 'readout', slot: 'bottom-right', order: 100, component: Readout },
    { id: 'crosshair', slot: 'canvas', order: 100, component: MouseLook },
    { id: 'go-to box', slot: 'toolbar', order: 0, component: GoToShortcut },
  ],
} satisfies Extension;
