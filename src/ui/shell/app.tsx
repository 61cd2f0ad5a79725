import { type ReactElement, useEffect } from 'react';
import { useViewerState } from '../kit';
import { Chooser } from '../opening/chooser';
import { FileIntake } from '../opening/file-intake';
import { Invitation, OpenDialog } from '../opening/invitation';
import { Header } from './header';
import { Sidebar } from './sidebar';
import { Overlays } from './slot';
import { NoGraphics, Status } from './status';
import { Toolbar } from './toolbar';
import './app.css';

export function App(): ReactElement {
  const unsupported = useViewerState((state) => state.graphics === 'unsupported');
  const name = useViewerState(({ subject }) => (subject?.isPlaceholder ? undefined : subject?.name));
  useEffect(() => {
    document.title = name ? `${name} · Lodescope` : 'Lodescope';
  }, [name]);

  return (
    <>
      {unsupported ? <NoGraphics /> : <Workspace />}
      <FileIntake />
    </>
  );
}

function Workspace(): ReactElement {
  const actions = <Overlays slot="invitation" />;
  return (
    <>
      <div className="over-canvas">
        <Overlays slot="canvas" />
      </div>
      <div className="workspace">
        <Sidebar />
        <div className="stage">
          <div className="slot middle">
            <Overlays slot="middle" />
          </div>
          <div className="slot top-left">
            <Header />
            <Overlays slot="top-left" />
          </div>
          <div className="slot top">
            <Status />
            <Overlays slot="top" />
          </div>
          <Toolbar />
          <div className="slot bottom-left">
            <Overlays slot="bottom-left" />
            <Invitation actions={actions} />
          </div>
          <div className="slot bottom-right">
            <Overlays slot="bottom-right" />
          </div>
          <div className="slot bottom">
            <Overlays slot="bottom" />
          </div>
        </div>
      </div>
      <OpenDialog actions={actions} />
      <Chooser />
    </>
  );
}
