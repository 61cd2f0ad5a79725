import { ListTree, MousePointerClick } from 'lucide-react';
import { lazy } from 'react';
import Inspection from '../../features/inspect/feature';
import { type Extension, openTab } from '../kit';
import { useSidebar } from '../kit/sidebar-store';
import { OverWorld } from './over-world';
import { showInspector } from './use-inspection';

/** A second click within this time makes a double click, which zooms and should not open a panel. */
const DOUBLE_CLICK_MS = 250;

export default {
  tabs: [
    { id: 'inspect', title: 'Inspect', icon: MousePointerClick, order: 30, component: lazy(() => import('./panel')) },
    {
      id: 'nbt',
      parent: 'inspect',
      title: 'NBT',
      icon: ListTree,
      order: 31,
      wide: true,
      component: lazy(() => import('./nbt-panel')),
    },
  ],
  overlays: [{ id: 'outlines', slot: 'canvas', order: 10, component: OverWorld }],
  keyHelp: [
    {
      title: 'Inspecting',
      keys: [
        ['(click)', 'Inspect a block or an entity'],
        ['I', 'Inspect the middle of the view'],
        ['M', 'Show or hide the minimap'],
      ],
    },
  ],
  start(viewer) {
    const inspection = viewer.feature(Inspection);
    // The panel opens a moment after the click, and must not undo what the user has done since.
    let actions = 0;
    useSidebar.subscribe(({ tab }) => {
      actions++;
      if (tab === 'inspect') inspection.expectPick();
    });
    viewer.canvas.addEventListener('pointerdown', () => actions++);
    viewer.canvas.addEventListener('pointermove', () => inspection.expectPick());
    viewer.canvas.addEventListener('dblclick', () => {
      actions++;
      inspection.run((inspector) => inspector.clear());
    });
    viewer.rig.onClick(async (x, y) => {
      const click = actions;
      await Promise.all([inspection.pick(x, y), new Promise((resolve) => setTimeout(resolve, DOUBLE_CLICK_MS))]);
      if (click === actions && inspection.state.getState().selection) showInspector();
    });
    inspection.state.subscribe((now, before) => now.dropped !== before.dropped && openTab('nbt'));
  },
} satisfies Extension;
