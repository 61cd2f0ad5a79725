import { Pause, Play, Repeat, Rewind, SkipBack, StepBack, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { CameraKind } from '../../features/replay/cameras';
import { SPEEDS } from '../../features/replay/transport';
import { timeText } from '../../world/time-text';
import { IconButton, Select } from '../kit';
import { useTransportKeys } from './keys';
import { Track } from './track';
import { type PlaybackProps, withPlayback } from './with-playback';

const SPEED_OPTIONS = SPEEDS.map((speed) => ({ value: String(speed), label: `${speed}×` }));
const CAMERAS = [
  { value: 'free', label: 'Free camera' },
  { value: 'follow', label: 'Follow' },
  { value: 'first-person', label: 'First person' },
];

function Clock({ playback: { transport, state } }: PlaybackProps): ReactElement {
  const time = useStore(transport.state, ({ time }) => timeText(time, true));
  const endMs = useStore(transport.state, ({ endMs }) => endMs);
  const progress = useStore(state, ({ index }) => index?.progress ?? 0);
  return (
    <p className="replay-clock grow truncate">
      <span data-testid="replay-time">{time}</span>
      <span className="hint"> / {timeText(endMs)}</span>
      {progress < 1 && <span className="hint"> · indexing, {Math.floor(progress * 100)}%</span>}
    </p>
  );
}

function CameraChoice({ playback: { cameras, overview } }: PlaybackProps): ReactElement {
  const { kind, path } = useStore(cameras.state);
  const paths = overview.cameraPaths.map(({ name }, i) => ({ value: String(i), label: name }));
  const choose = (value: string): void =>
    cameras.choose(/^\d/.test(value) ? { kind: 'path', path: Number(value) } : { kind: value as CameraKind });
  return (
    <Select
      label="Camera"
      hideLabel
      value={kind === 'path' ? String(path) : kind}
      options={[...CAMERAS, ...paths]}
      onChange={choose}
    />
  );
}

function Timeline({ playback }: PlaybackProps): ReactElement {
  const { transport } = playback;
  const isPlaying = useStore(transport.state, (state) => state.isPlaying);
  const isReversed = useStore(transport.state, (state) => state.isReversed);
  const isLooping = useStore(transport.state, (state) => state.isLooping);
  const speed = useStore(transport.state, (state) => state.speed);
  useTransportKeys(transport);
  return (
    <section className="replay-timeline card" aria-label="Timeline">
      <Track playback={playback} />
      <div className="replay-controls">
        <div className="replay-buttons">
          <IconButton
            variant="primary"
            icon={isPlaying ? Pause : Play}
            label={isPlaying ? 'Pause' : 'Play'}
            shortcut="K"
            onClick={() => transport.toggle()}
          />
          <IconButton icon={SkipBack} label="Restart" shortcut="Home" onClick={() => transport.restart()} />
          <IconButton icon={StepBack} label="One tick back" shortcut="," onClick={() => transport.stepTick(-1)} />
          <IconButton icon={StepForward} label="One tick forward" shortcut="." onClick={() => transport.stepTick(1)} />
          <Clock playback={playback} />
        </div>
        <div className="replay-options">
          <IconButton
            icon={Rewind}
            label="Reverse"
            shortcut="R"
            pressed={isReversed}
            onClick={() => transport.state.update({ isReversed: !isReversed })}
          />
          <IconButton
            icon={Repeat}
            label="Loop"
            pressed={isLooping}
            onClick={() => transport.state.update({ isLooping: !isLooping })}
          />
          <Select
            label="Speed"
            hideLabel
            value={String(speed)}
            options={SPEED_OPTIONS}
            onChange={(value) => transport.state.update({ speed: Number(value) })}
          />
          <CameraChoice playback={playback} />
        </div>
      </div>
    </section>
  );
}

export default withPlayback(Timeline);
