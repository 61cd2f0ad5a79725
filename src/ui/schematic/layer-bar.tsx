import { Boxes, ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { statedBounds } from '../../viewer/state';
import { Button, IconButton, openTab, Slider, useShortcut, useViewer, useViewerState } from '../kit';
import { NbtButton } from './nbt-button';
import { topLayerOf } from './top-layer';
import './schematic.css';

/** Steps through a build from the bottom up, by moving the Y cut. */
export default function LayerBar(): ReactNode {
  const viewer = useViewer();
  const bounds = useViewerState(statedBounds);
  const cutY = useViewerState((state) => state.cutY);
  const path = useStore(viewer.saves.state, ({ open }) => open?.world.document);
  const [bottom, top] = [bounds?.min[1] ?? 0, bounds?.max[1] ?? 0];
  const layer = bounds ? topLayerOf(bounds, cutY) : 0;
  const show = (y: number): void => viewer.terrain.setCutY(y >= top ? null : Math.max(bottom, y));
  useShortcut('[', () => show(layer - 1));
  useShortcut(']', () => show(layer + 1));

  return (
    <section className="layer-bar card" aria-label="Schematic">
      <div className="row">
        <Slider
          label="Layer"
          min={bottom}
          max={top}
          value={layer}
          disabled={top === bottom}
          format={(y) => `${y - bottom + 1} of ${top - bottom + 1}`}
          onChange={show}
        />
        <IconButton
          icon={ChevronDown}
          label="One layer down"
          shortcut="["
          disabled={layer === bottom}
          onClick={() => show(layer - 1)}
        />
        <IconButton
          icon={ChevronUp}
          label="One layer up"
          shortcut="]"
          disabled={layer === top}
          onClick={() => show(layer + 1)}
        />
      </div>
      {path && (
        <div className="row">
          <Button icon={Boxes} onClick={() => openTab('materials')}>
            Materials
          </Button>
          <NbtButton path={path} />
        </div>
      )}
    </section>
  );
}
