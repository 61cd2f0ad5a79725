import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { durationOf } from '../../world/camera-path';
import { timeText } from '../../world/time-text';
import { followDrag } from './drag';
import type { EditorProps } from './editor-props';

/** The track is longer than the path, so that the last keyframe can be dragged later. */
const ROOM = 1.2;
const SHORTEST_MS = 5000;
const SNAP_MS = 50;
const MOST_MARKS = 200;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function Playhead({ editor: { preview }, spanMs }: EditorProps & { spanMs: number }): ReactElement {
  const time = useStore(preview.state, (state) => state.time);
  return (
    <>
      <input
        type="range"
        aria-label="Time in the video"
        aria-valuetext={timeText(time, true)}
        min={0}
        max={spanMs}
        step={SNAP_MS}
        value={time}
        onChange={({ currentTarget }) => {
          preview.pause();
          void preview.goTo(currentTarget.valueAsNumber);
        }}
      />
      <div className="path-playhead" style={{ left: `${Math.min(100, (100 * time) / spanMs)}%` }} />
    </>
  );
}

/** The keyframes over the video's time. */
export function Track({ editor }: EditorProps): ReactElement {
  const { selected } = useStore(editor.state);
  const { path } = editor;
  const track = useRef<HTMLDivElement>(null);
  // The scale stays as it is during a drag.
  const [draggedSpan, setDraggedSpan] = useState<number | null>(null);
  const spanMs = draggedSpan ?? Math.max(SHORTEST_MS, durationOf(path) * ROOM);
  const percent = (ms: number): string => `${Math.min(100, (100 * ms) / spanMs)}%`;
  const stride = Math.ceil(path.keyframes.length / MOST_MARKS);

  function drag(event: PointerEvent, at: number): void {
    const msPerPixel = spanMs / (track.current?.clientWidth || 1);
    editor.state.update({ selected: at });
    setDraggedSpan(spanMs);
    followDrag(event, {
      move: (right) => editor.retime(Math.round((at + right * msPerPixel) / SNAP_MS) * SNAP_MS, 'drag'),
      end(hasMoved) {
        setDraggedSpan(null);
        if (hasMoved) editor.endGesture();
        else void editor.select(at);
      },
    });
  }

  function nudge(event: KeyboardEvent, at: number): void {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    editor.state.update({ selected: at });
    editor.retime(at + ARROWS[event.key] * (event.shiftKey ? 1000 : 100), 'arrows');
    // It may have passed another keyframe, whose button now has the focus.
    setTimeout(() => track.current?.querySelector<HTMLElement>('[aria-pressed=true]')?.focus());
  }

  return (
    <div className="path-track">
      <div ref={track}>
        <div className="path-span" style={{ width: percent(durationOf(path)) }} />
        <Playhead editor={editor} spanMs={spanMs} />
        {path.keyframes.map(
          ({ at, view }, index) =>
            (index % stride === 0 || at === selected) && (
              <button
                key={index}
                type="button"
                className={view ? 'path-mark' : 'path-mark time-only'}
                style={{ left: percent(at) }}
                aria-label={`Keyframe ${index + 1}, at ${timeText(at, true)}`}
                aria-pressed={at === selected}
                title={`${timeText(at, true)}. Drag it, or use the arrow keys.`}
                onPointerDown={(event) => drag(event, at)}
                onClick={({ detail }) => detail === 0 && editor.select(at)}
                onKeyDown={(event) => nudge(event, at)}
              />
            ),
        )}
      </div>
    </div>
  );
}
