import { lazy, type ReactElement } from 'react';
import { useStore } from 'zustand';
import Video from '../../features/video/feature';
import type { PathEditor } from '../../features/video/path-editor';
import { useShortcut, useViewer } from '../kit';

const PathLine = lazy(() => import('./path-line'));
const Timeline = lazy(() => import('./timeline'));

function useShownEditor(): PathEditor | null {
  return useStore(useViewer().feature(Video).state, ({ editor, showsPath }) => (showsPath ? editor : null));
}

export function LineSlot(): ReactElement | null {
  const editor = useShownEditor();
  return editor && <PathLine editor={editor} />;
}

export function TimelineSlot(): ReactElement | null {
  const video = useViewer().feature(Video);
  const editor = useShownEditor();
  useShortcut('v', async () => (await video.edit()).addKeyframe());
  return editor && <Timeline editor={editor} />;
}
