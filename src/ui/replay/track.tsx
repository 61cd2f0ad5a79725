import { type CSSProperties, type KeyboardEvent, memo, type PointerEvent, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { timeText } from '../../world/time-text';
import { plural } from '../kit';
import { SKIP_MS } from './keys';
import type { PlaybackProps } from './with-playback';

const CHAT_TICKS = 400;
const KEY_SKIPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -12,
  PageUp: 12,
};

const at = (share: number): CSSProperties => ({ '--at': Math.max(0, Math.min(1, share)) }) as CSSProperties;

/** Block changes as bars, and chat as ticks under them. */
const Activity = memo(function Activity({ playback: { state } }: PlaybackProps): ReactElement {
  const index = useStore(state, ({ index }) => index);
  const chat = useStore(state, ({ chat }) => chat);
  const bars = index?.activity ?? [];
  const most = Math.log1p(Math.max(4, ...bars.map(({ changes }) => changes)));
  const outline = bars.map(
    ({ changes }, i) => `M${(i + 0.5) / bars.length} 0.85v${(-0.8 * Math.log1p(changes)) / most}`,
  );
  const ticks = new Set(chat.map(({ time }) => Math.round((time / (index?.durationMs || 1)) * CHAT_TICKS)));
  return (
    <svg viewBox="0 0 1 1" preserveAspectRatio="none" shapeRendering="crispEdges" aria-hidden="true">
      <path className="replay-bars" d={outline.join('')} strokeWidth={0.75 / Math.max(1, bars.length)} />
      <path className="replay-said" d={Array.from(ticks, (tick) => `M${tick / CHAT_TICKS} 1v-0.1`).join('')} />
    </svg>
  );
});

const Markers = memo(function Markers({ playback, endMs }: PlaybackProps & { endMs: number }): ReactElement[] {
  return playback.overview.markers.map((marker, i) => (
    <button
      key={i}
      type="button"
      className="replay-marker"
      style={at(marker.time / endMs)}
      title={`${marker.name}, ${timeText(marker.time)}`}
      // Not a tab stop: the panel lists the markers for keyboard users.
      tabIndex={-1}
      aria-hidden="true"
      onClick={() => playback.goTo(marker.time)}
    />
  ));
});

export function Track({ playback }: PlaybackProps): ReactElement {
  const { transport, cameras, state } = playback;
  const { time, endMs, readyMs } = useStore(transport.state);
  const isOnPath = useStore(cameras.state, ({ kind }) => kind === 'path');
  const bars = useStore(state, ({ index }) => index?.activity);
  const [pointed, setPointed] = useState<number | null>(null);
  const bar =
    isOnPath || pointed === null ? undefined : bars?.[Math.min(bars.length - 1, Math.floor(pointed * bars.length))];

  function point({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointed(Math.max(0, Math.min(1, (clientX - left) / width)));
  }
  function skip(event: KeyboardEvent): void {
    if (!(event.key in KEY_SKIPS)) return;
    event.preventDefault();
    transport.skip(KEY_SKIPS[event.key] * SKIP_MS);
  }
  return (
    <div className="replay-track">
      {!isOnPath && <Activity playback={playback} />}
      <div className="replay-played" style={at(time / endMs)} />
      {readyMs < endMs && <div className="replay-unread" style={at(readyMs / endMs)} />}
      <input
        type="range"
        className="replay-scrubber"
        aria-label={isOnPath ? 'Time along the camera path' : 'Time in the recording'}
        aria-valuetext={`${timeText(time)} of ${timeText(endMs)}`}
        max={endMs}
        value={Math.round(Math.min(time, endMs))}
        onChange={(event) => transport.goTo(Math.min(readyMs, event.currentTarget.valueAsNumber))}
        onKeyDown={skip}
        onPointerMove={point}
        onPointerLeave={() => setPointed(null)}
        onDoubleClick={() => bar?.place && playback.lookAt(bar.place)}
      />
      {!isOnPath && <Markers playback={playback} endMs={endMs} />}
      {pointed !== null && (
        <p className="replay-tip card" style={at(pointed)}>
          {timeText(pointed * endMs)}
          {bar?.place && (
            <span className="hint">
              {plural(bar.changes, 'block change')} near {bar.place.join(' ')}. Double-click to go there.
            </span>
          )}
        </p>
      )}
    </div>
  );
}
