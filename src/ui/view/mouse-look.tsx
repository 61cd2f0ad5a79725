import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { useViewer } from '../kit';

/** Shows where a click lands while the pointer is locked. */
export function MouseLook(): ReactElement | null {
  const captured = useStore(useViewer().rig.state, (state) => state.captured);
  return captured ? <Plus className="crosshair" /> : null;
}
