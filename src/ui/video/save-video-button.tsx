import { Film } from 'lucide-react';
import { lazy, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { durationOf, viewsOf } from '../../world/camera-path';
import { Boundary, Button } from '../kit';
import type { EditorProps } from './editor-props';

const VideoDialog = lazy(() => import('./video-dialog'));

export function SaveVideoButton({ editor }: EditorProps): ReactElement {
  const path = useStore(editor.state, ({ paths, current }) => paths[current]);
  const [isOpen, setOpen] = useState(false);
  const isReady = durationOf(path) > 0 && viewsOf(path).length > 0;
  return (
    <>
      <Button variant="primary" icon={Film} disabled={!isReady} onClick={() => setOpen(true)}>
        Save video…
      </Button>
      {isOpen && (
        <Boundary name="The video dialog">
          <VideoDialog editor={editor} onClose={() => setOpen(false)} />
        </Boundary>
      )}
    </>
  );
}
