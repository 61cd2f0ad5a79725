import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { linesBy } from './chat-lines';
import { type PlaybackProps, withPlayback } from './with-playback';

const SHOWN_FOR_MS = 10_000;
const MOST_LINES = 5;

/** What was just said, over the view as in the game. */
function RecentChat({ playback: { state } }: PlaybackProps): ReactElement | null {
  const chat = useStore(state, ({ chat }) => chat);
  const end = useStore(state, ({ chat, shownTime }) => linesBy(chat, shownTime));
  const start = useStore(state, ({ chat, shownTime }) =>
    Math.max(end - MOST_LINES, linesBy(chat, shownTime - SHOWN_FOR_MS)),
  );
  if (start >= end) return null;
  return (
    <ul className="replay-chat" aria-label="Recent chat">
      {Array.from({ length: end - start }, (_, i) => start + i).map((line) => (
        <li key={line}>{chat[line].text}</li>
      ))}
    </ul>
  );
}

export default withPlayback(RecentChat);
