import { FolderDown } from 'lucide-react';
import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { filesFromDrop } from '../../files/dropped';
import { messageOf } from '../../voxel/problem';
import { EmptyState, FileInput, useViewer } from '../kit';
import { useOpening } from './opening-store';
import './opening.css';

/** Takes files from a drop anywhere in the window, and from the two pickers. */
export function FileIntake(): ReactElement {
  const viewer = useViewer();
  const [dragging, setDragging] = useState(false);

  function open(files: File[]): void {
    useOpening.setState({ dialog: false });
    // The viewer puts the cause of a failure in its state, where the page shows it.
    viewer.opener.open(files).catch(() => {});
  }

  const receive = useEffectEvent(async (transfer: DataTransfer) => {
    const listing = new AbortController();
    const finish = (): void => useOpening.setState((state) => (state.listing === listing ? { listing: null } : state));
    listing.signal.onabort = finish;
    useOpening.getState().listing?.abort();
    useOpening.setState({ listing, dialog: false });
    try {
      const files = await filesFromDrop(transfer);
      if (!listing.signal.aborted) open(files);
    } catch (error) {
      viewer.state.update({ failure: `The drop could not be read: ${messageOf(error)}. Try Open instead.` });
    } finally {
      finish();
    }
  });

  useEffect(() => {
    const listeners = new AbortController();
    // Entering one element comes before leaving the last, so the count reaches 0 only outside the window.
    let depth = 0;
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', act: (transfer: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        act(event.dataTransfer);
        setDragging(depth > 0);
      };
      window.addEventListener(type, listener, { signal: listeners.signal });
    };
    on('dragenter', () => depth++);
    on('dragleave', () => (depth = Math.max(0, depth - 1)));
    // Never "move", which would let a file manager delete the save.
    on('dragover', (transfer) => (transfer.dropEffect = 'copy'));
    on('drop', (transfer) => {
      depth = 0;
      receive(transfer);
    });
    // No pointer moves during a drag, so this ends one whose last event went to an element that has since gone.
    const onPointerMove = (): void => {
      if (depth > 0) setDragging(false);
      depth = 0;
    };
    window.addEventListener('pointermove', onPointerMove, { signal: listeners.signal });
    return () => listeners.abort();
  }, []);

  return (
    <>
      <FileInput id="open-folder" data-testid="open-folder" {...{ webkitdirectory: '' }} onFiles={open} />
      <FileInput id="open-files" data-testid="open-files" multiple onFiles={open} />
      {dragging && (
        <div className="drop-target">
          <EmptyState icon={FolderDown} title="Drop to open">
            A world, a zip, region files, a recording or a pack
          </EmptyState>
        </div>
      )}
    </>
  );
}
