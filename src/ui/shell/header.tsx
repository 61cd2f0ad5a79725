import { FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, useShortcut, useViewerState } from '../kit';
import { showOpenDialog } from '../opening/opening-store';

/** What is open, and the way to open something else. */
export function Header(): ReactElement {
  const subject = useViewerState((state) => state.subject);
  useShortcut('o', showOpenDialog);
  return (
    <div className="header card row">
      <h1 className="truncate" title={subject?.name}>
        {subject?.name ?? 'Lodescope'}
      </h1>
      {subject?.version && !subject.isPlaceholder && <span className="hint truncate">{subject.version}</span>}
      <Button variant="quiet" icon={FolderOpen} title="Open another world (O)" onClick={showOpenDialog}>
        Open
      </Button>
    </div>
  );
}
