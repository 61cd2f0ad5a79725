import type { ComponentType, ReactElement } from 'react';
import { useStore } from 'zustand';
import Replays from '../../viewer/replay/feature';
import type { Playback } from '../../viewer/replay/playback';
import { useViewer } from '../kit';
import './replay.css';

export interface PlaybackProps {
  playback: Playback;
}

/** Shows a part of the interface once a recording is ready. */
export function withPlayback(Part: ComponentType<PlaybackProps>): () => ReactElement | null {
  return function WithPlayback() {
    const playback = useStore(useViewer().feature(Replays).state, (state) => state.playback);
    return playback && <Part playback={playback} />;
  };
}
