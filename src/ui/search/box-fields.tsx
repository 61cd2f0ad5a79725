import { SquareDashed, X } from 'lucide-react';
import { Fragment, type ReactElement, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import SearchTools, { type Marks } from '../../features/search/feature';
import type { Box } from '../../inspect/counts/counts';
import type { Viewer } from '../../viewer/viewer';
import { Button, formatCount, IconButton, useViewer } from '../kit';
import { listenForBox } from './mark-gestures';

const AXES = ['X', 'Y', 'Z'] as const;
const KEYBOARD_BOX = 32;
const WORLD_BORDER = 30_000_000;

/** `onDrawn` must be the same function at each render. */
export function DrawBoxButton({ onDrawn }: { onDrawn?(viewer: Viewer): unknown }): ReactElement {
  const viewer = useViewer();
  const { marks } = viewer.feature(SearchTools);
  const isDrawingBox = useStore(marks, (state) => state.isDrawingBox);
  useEffect(() => {
    if (!isDrawingBox) return;
    viewer.canvas.style.cursor = 'crosshair';
    const listening = new AbortController();
    listenForBox(viewer, listening.signal, () => onDrawn?.(viewer));
    return () => {
      listening.abort();
      viewer.canvas.style.cursor = '';
      marks.update({ isDrawingBox: false });
    };
  }, [viewer, marks, isDrawingBox, onDrawn]);

  /** A keyboard cannot drag, so it gets a box in the middle of the view, whose corners it can type. */
  function placeBox(): void {
    const [x, groundY, z] = viewer.rig.focus().map(Math.floor);
    const area = {
      minX: x - KEYBOARD_BOX,
      minZ: z - KEYBOARD_BOX,
      maxX: x + KEYBOARD_BOX - 1,
      maxZ: z + KEYBOARD_BOX - 1,
    };
    marks.update({
      box: { ...area, minY: -Infinity, maxY: Infinity, groundY, dimension: viewer.state.getState().dimension ?? '' },
    });
  }

  return (
    <Button
      icon={SquareDashed}
      className="grow"
      aria-pressed={isDrawingBox}
      onClick={({ detail }) =>
        detail === 0 && !isDrawingBox ? placeBox() : marks.update({ isDrawingBox: !isDrawingBox })
      }
    >
      Draw a box
    </Button>
  );
}

export function BoxFields({ box }: { box: NonNullable<Marks['box']> }): ReactElement {
  const { marks } = useViewer().feature(SearchTools);

  function change(axis: (typeof AXES)[number], end: 'min' | 'max', value: number): void {
    const ends: Box = { ...box, [end + axis]: value };
    const [min, max] = [ends[`min${axis}`], ends[`max${axis}`]].sort((a, b) => (a < b ? -1 : 1));
    marks.update({ box: { ...box, [`min${axis}`]: min, [`max${axis}`]: max } });
  }

  return (
    <>
      <div className="row">
        <span className="grow hint">{`${formatCount(box.maxX - box.minX + 1)} × ${formatCount(box.maxZ - box.minZ + 1)} blocks`}</span>
        <IconButton icon={X} label="Remove the box" onClick={() => marks.update({ box: null })} />
      </div>
      <div className="counts-box">
        {AXES.map((axis) => (
          <Fragment key={axis}>
            <span className="hint">{axis}</span>
            {(['min', 'max'] as const).map((end) => (
              <Corner
                key={end}
                label={`${end === 'min' ? 'From' : 'To'} ${axis}`}
                value={box[`${end}${axis}`]}
                whenEmpty={axis === 'Y' ? (end === 'min' ? -Infinity : Infinity) : box[`${end}${axis}`]}
                onChange={(value) => change(axis, end, value)}
              />
            ))}
          </Fragment>
        ))}
      </div>
    </>
  );
}

interface CornerProps {
  label: string;
  value: number;
  whenEmpty: number;
  onChange(value: number): void;
}

/** What is typed counts once the field is left. */
function Corner({ label, value, whenEmpty, onChange }: CornerProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  function commit(): void {
    if (typed === null) return;
    onChange(typed === '' ? whenEmpty : Math.max(-WORLD_BORDER, Math.min(WORLD_BORDER, Math.floor(Number(typed)))));
    setTyped(null);
  }
  return (
    <input
      className="input"
      type="number"
      aria-label={label}
      placeholder={value < 0 ? 'bottom' : 'top'}
      value={typed ?? (Number.isFinite(value) ? value : '')}
      onChange={(event) => setTyped(event.currentTarget.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}
