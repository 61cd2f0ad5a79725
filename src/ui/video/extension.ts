import { Video as VideoIcon } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../kit';
import { LineSlot, TimelineSlot } from './slots';

export default {
  tabs: [{ id: 'video', title: 'Video', icon: VideoIcon, order: 75, component: lazy(() => import('./panel')) }],
  overlays: [
    { id: 'path line', slot: 'canvas', order: 20, component: LineSlot },
    { id: 'path timeline', slot: 'bottom', order: -10, component: TimelineSlot },
  ],
  keyHelp: [
    {
      title: 'Camera path',
      keys: [
        ['V', 'Add a keyframe at this view'],
        ['Delete', 'Delete the selected keyframe'],
        ['Z Y', 'Undo, redo'],
      ],
    },
  ],
} satisfies Extension;
