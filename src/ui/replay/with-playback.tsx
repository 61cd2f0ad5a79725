import type { ComponentType, ReactElement } from 'react';
import { useStore } from 'zustand';
import Replays from '../../features/replay/feature';
import type { Playback } from '../../features/replay/playback';
import { useViewer } from '../kit';
import './replay.css';

export interface PlaybackProps {
  playback: Playback;
}

/** Shows a part of the interface once a recording is on screen. On a slow GPU, painting it earlier delays the first frame. */
export function withPlayback(Part: ComponentType<PlaybackProps>): () => ReactElement | null {
  function OnceAppeared({ playback }: PlaybackProps): ReactElement | null {
    return useStore(playback.state, ({ hasAppeared }) => hasAppeared) ? <Part playback={playback} /> : null;
  }
  return function WithPlayback() {
    const playback = useStore(useViewer().feature(Replays).state, (state) => state.playback);
    return playback && <OnceAppeared playback={playback} />;
  };
}
