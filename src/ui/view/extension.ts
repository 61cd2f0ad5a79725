import { Mountain } from 'lucide-react';
import type { Extension } from '../kit';
import { GoToShortcut } from './go-to';
import { MouseLook } from './mouse-look';
import { ViewPanel } from './panel';
import { Readout } from './readout';
import { CutChip, LinkNote } from './reminders';

export default {
  tabs: [{ id: 'view', title: 'View', icon: Mountain, order: 10, component: ViewPanel }],
  overlays: [
    { id: 'cut chip', slot: 'top-left', order: 0, component: CutChip },
    { id: 'link note', slot: 'invitation', order: 100, component: LinkNote },
    { id: 'readout', slot: 'bottom-right', order: 100, component: Readout },
    { id: 'crosshair', slot: 'canvas', order: 100, component: MouseLook },
    { id: 'go-to box', slot: 'toolbar', order: 0, component: GoToShortcut },
  ],
} satisfies Extension;
