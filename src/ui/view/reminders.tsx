import { Construction, Scissors, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton, openTab, useViewer, useViewerState } from '../kit';
import { useLinkedView } from './address';

/** Says why terrain is missing, above all where the cut was made for the user, as under the Nether's roof. */
export function CutChip(): ReactElement | null {
  const viewer = useViewer();
  const cutY = useViewerState((state) => state.cutY);
  if (cutY === null) return null;
  return (
    <div className="cut-chip card row">
      <Button variant="quiet" icon={Scissors} onClick={() => openTab('view')}>
        Cut at Y {cutY}
      </Button>
      <IconButton icon={X} label="Remove the cut" onClick={() => viewer.terrain.setCutY(null)} />
    </div>
  );
}

export function UnfinishedChip(): ReactElement | null {
  const viewer = useViewer();
  const isShown = useViewerState(({ showUnfinished, subject }) => showUnfinished && subject?.kind === 'world');
  if (!isShown) return null;
  return (
    <div className="cut-chip card row" role="status">
      <Button variant="quiet" icon={Construction} onClick={() => openTab('view')}>
        Showing unfinished chunks
      </Button>
      <IconButton
        icon={X}
        label="Hide unfinished chunks"
        onClick={() => viewer.state.update({ showUnfinished: false })}
      />
    </div>
  );
}

export function LinkNote(): ReactElement | null {
  const waiting = useLinkedView((state) => state.view !== null);
  const open = useViewerState((state) => state.subject !== null);
  return waiting && open ? <p className="link-note">Open the same world to return to the view in this link.</p> : null;
}
