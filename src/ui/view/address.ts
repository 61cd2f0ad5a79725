import { create } from 'zustand';
import type { Subject } from '../../viewer/state';
import type { Viewer } from '../../viewer/viewer';
import { formatHash, type LinkedView, parseHash, worldTag } from './hash';

/** Browsers refuse more than about three changes of address a second. */
const WRITE_MS = 400;

/** The view in the address, until its world is open. */
export const useLinkedView = create<{ view: LinkedView | null }>(() => ({ view: null }));

function belongsTo({ world }: LinkedView, subject: Subject): boolean {
  return world === null || world === worldTag(subject.key);
}

/** Writes the view into the address, and goes back to it when the world it belongs to is opened. */
export function keepViewInAddress(viewer: Viewer): void {
  useLinkedView.setState({ view: parseHash(location.hash) });
  const linked = (): LinkedView | null => useLinkedView.getState().view;
  const forgetLink = (): void => useLinkedView.setState({ view: null });
  let writePending = false;

  function currentView(): LinkedView | null {
    const { subject, dimension } = viewer.state.getState();
    const { camera, mode } = viewer.rig.state.getState();
    return subject && { camera, mode, dimension, world: worldTag(subject.key) };
  }

  function write(): void {
    writePending = false;
    const view = currentView();
    // After a reload the sample shows, while the address waits for the user to drop their world again.
    if (!view || (linked() && viewer.state.getState().subject?.kind === 'sample')) return;
    forgetLink();
    history.replaceState(history.state, '', formatHash(view));
  }

  function writeSoon(): void {
    if (!writePending) setTimeout(write, WRITE_MS);
    writePending = true;
  }

  viewer.startView = (subject) => {
    const view = linked() ?? currentView();
    if (!view || !belongsTo(view, subject)) return null;
    forgetLink();
    return view;
  };
  viewer.rig.state.subscribe(writeSoon);
  viewer.state.subscribe((now, before) => {
    if (now.subject !== before.subject || now.dimension !== before.dimension) writeSoon();
  });

  window.addEventListener('hashchange', async ({ newURL }) => {
    const view = parseHash(new URL(newURL).hash);
    const { subject, dimension } = viewer.state.getState();
    useLinkedView.setState({ view });
    if (!view || !subject || !belongsTo(view, subject)) return;
    forgetLink();
    const other = subject.dimensions.find(({ id }) => id === view.dimension && id !== dimension);
    if (other) await viewer.setDimension(other.id);
    viewer.rig.setMode(view.mode);
    viewer.rig.set(view.camera);
  });
}
