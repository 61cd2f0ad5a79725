import { FileArchive, FolderOpen, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { Button, Dialog, IconButton, Section, useViewerState } from '../kit';
import { pick, useOpening } from './opening-store';
import { SaveLocations } from './save-locations';

interface Props {
  /** Other things to try, from features. */
  actions: ReactNode;
}

/** Lies over the sample world until the user opens their own. */
export function Invitation({ actions }: Props): ReactElement | null {
  const own = useViewerState(({ subject }) => subject !== null && !subject.isPlaceholder);
  const hidden = useOpening((state) => state.invitationDismissed || state.dialog);
  if (own || hidden) return null;
  return (
    <section className="invitation card" aria-labelledby="invitation-title">
      <Section>
        <div className="row">
          <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={28} height={28} />
          <h2 id="invitation-title" className="grow">
            Drop your world here
          </h2>
          <IconButton
            icon={X}
            className="dismiss"
            label="Close and explore the sample"
            onClick={() => useOpening.setState({ invitationDismissed: true })}
          />
        </div>
        <p>
          Fly over any Minecraft world, Java or Bedrock, in seconds. It is read here in your browser: never uploaded,
          never changed.
        </p>
        <Pickers actions={actions} />
      </Section>
      <SaveLocations />
    </section>
  );
}

export function OpenDialog({ actions }: Props): ReactElement | null {
  const shown = useOpening((state) => state.dialog);
  const subject = useViewerState((state) => state.subject);
  // An action that opens something has done what the dialog was for.
  useEffect(() => {
    if (subject && !subject.isPlaceholder) close();
  }, [subject]);
  if (!shown) return null;
  return (
    <Dialog title="Open" onClose={close}>
      <Section>
        <p>
          Pick, or drop anywhere: a world, <code>saves</code> or server folder, a zip, region files, a recording or a
          pack. Nothing is uploaded, though your browser may use that word.
        </p>
        <Pickers actions={actions} />
      </Section>
      <SaveLocations />
    </Dialog>
  );
}

function close(): void {
  useOpening.setState({ dialog: false });
}

function Pickers({ actions }: Props): ReactElement {
  return (
    <div className="pickers row wrap">
      <Button variant="primary" icon={FolderOpen} onClick={() => pick('open-folder')}>
        Open a folder
      </Button>
      <Button icon={FileArchive} onClick={() => pick('open-files')}>
        Open a zip or files
      </Button>
      {actions}
    </div>
  );
}
