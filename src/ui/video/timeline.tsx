import { DiamondPlus, Pause, Play, Redo2, Trash2, Undo2, X } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import Video from '../../features/video/feature';
import { durationOf } from '../../world/camera-path';
import { timeText } from '../../world/time-text';
import { Button, IconButton, useShortcut, useViewer } from '../kit';
import type { EditorProps } from './editor-props';
import { SaveVideoButton } from './save-video-button';
import { Track } from './track';
import './video.css';

function Clock({ editor }: EditorProps): ReactElement {
  const time = useStore(editor.preview.state, (state) => timeText(state.time, true));
  return (
    <p className="path-clock grow truncate">
      {time}
      <span className="hint"> / {timeText(durationOf(editor.path), true)}</span>
    </p>
  );
}

/** Ctrl or Command with Z, as everywhere. A text field keeps its own undo. */
function useUndoChord({ editor }: EditorProps): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isInField = event.target instanceof Element && event.target.closest('.input, dialog, [contenteditable]');
      if (isInField || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
      event.preventDefault();
      if (event.shiftKey) editor.redo();
      else editor.undo();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [editor]);
}

export default function Timeline({ editor }: EditorProps): ReactElement {
  const video = useViewer().feature(Video);
  const { undos, redos } = useStore(editor.state);
  const isPlaying = useStore(editor.preview.state, (state) => state.isPlaying);
  useShortcut('z', () => editor.undo());
  useShortcut('y', () => editor.redo());
  useShortcut('Delete', () => editor.removeKeyframe());
  useShortcut('Backspace', () => editor.removeKeyframe());
  useUndoChord({ editor });
  useEffect(() => () => editor.preview.pause(), [editor]);
  return (
    <section className="path-timeline card" aria-label="Camera path">
      <div className="row">
        <Track editor={editor} />
        <IconButton icon={X} label="Hide the path" onClick={() => video.state.update({ showsPath: false })} />
      </div>
      <div className="path-controls">
        <IconButton
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? 'Pause the path' : 'Play the path'}
          disabled={durationOf(editor.path) === 0}
          onClick={() => editor.preview.toggle()}
        />
        <Clock editor={editor} />
        <IconButton
          icon={Undo2}
          label="Undo"
          shortcut="Z"
          disabled={undos.length === 0}
          onClick={() => editor.undo()}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          shortcut="Y"
          disabled={redos.length === 0}
          onClick={() => editor.redo()}
        />
        <IconButton
          icon={Trash2}
          label="Delete the keyframe"
          shortcut="Delete"
          disabled={!editor.keyframe}
          onClick={() => editor.removeKeyframe()}
        />
        <div className="path-actions">
          <Button icon={DiamondPlus} title="Add a keyframe at this view (V)" onClick={() => editor.addKeyframe()}>
            Add keyframe
          </Button>
          <SaveVideoButton editor={editor} />
        </div>
      </div>
    </section>
  );
}
