import { MonitorX, Play, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, EmptyState, IconButton, ProgressBar, SeverityIcon, useViewer, useViewerState } from '../kit';
import { useToast } from '../kit/toast';
import { useOpening } from '../opening/opening-store';

/** What the engine is doing, and what went wrong. */
export function Status(): ReactElement {
  const viewer = useViewer();
  const failure = useViewerState((state) => state.failure);
  const lost = useViewerState((state) => state.graphics === 'lost');
  const message = useToast((state) => state.message);
  return (
    <>
      {failure && (
        <div className="status card row" role="alert">
          <SeverityIcon severity="error" />
          <p className="grow">{failure}</p>
          <IconButton icon={X} label="Dismiss" onClick={() => viewer.opener.dismissFailure()} />
        </div>
      )}
      {lost && (
        <div className="status card row" role="alert">
          <SeverityIcon severity="warning" />
          <p className="grow">
            The browser took away the graphics context. Drawing goes on when it comes back; if it does not, reload the
            page.
          </p>
        </div>
      )}
      <Activity />
      <div className={message ? 'toast card' : 'visually-hidden'} role="status">
        {message}
      </div>
    </>
  );
}

function Activity(): ReactElement | null {
  const viewer = useViewer();
  const progress = useViewerState((state) => state.progress);
  const paused = useViewerState((state) => state.paused);
  const listing = useOpening((state) => state.listing);
  if (!listing && !paused && !progress) return null;
  return (
    <div className="status brief card">
      {listing ? (
        <ProgressBar label="Listing the files" fraction={null} onCancel={() => listing.abort()} />
      ) : progress && (!paused || progress.fraction === null) ? (
        <ProgressBar {...progress} onCancel={() => viewer.opener.cancel()} />
      ) : (
        <div className="row">
          <span className="grow">Loading stopped</span>
          <Button variant="quiet" icon={Play} onClick={() => viewer.progress.setPaused(false)}>
            Resume
          </Button>
        </div>
      )}
    </div>
  );
}

export function NoGraphics(): ReactElement {
  return (
    <div className="no-graphics" role="alert">
      <EmptyState icon={MonitorX} title="Lodescope needs WebGL2, and this browser does not offer it">
        Turn on graphics acceleration in the browser’s settings and restart it, or try a current Chrome, Edge, Firefox
        or Safari. Updating the graphics driver can help too.
      </EmptyState>
    </div>
  );
}
