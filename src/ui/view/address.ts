import { create } from 'zustand';
import type { Feature } from '../../viewer/feature';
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

const linked = (): LinkedView | null => useLinkedView.getState().view;
const forgetLink = (): void => useLinkedView.setState({ view: null });

/** Writes the view into the address, and goes back to it when the world it belongs to is opened. */
export class ViewInAddress implements Feature {
  private isWritePending = false;

  constructor(private readonly viewer: Viewer) {
    useLinkedView.setState({ view: parseHash(location.hash) });
    viewer.rig.state.subscribe(() => this.writeSoon());
    viewer.state.subscribe((now, before) => {
      if (now.subject !== before.subject || now.dimension !== before.dimension) this.writeSoon();
    });
    window.addEventListener('hashchange', ({ newURL }) => this.follow(parseHash(new URL(newURL).hash)), {
      signal: viewer.signal,
    });
  }

  startView(subject: Subject): LinkedView | null {
    const view = linked() ?? this.currentView();
    if (!view || !belongsTo(view, subject)) return null;
    forgetLink();
    return view;
  }

  private currentView(): LinkedView | null {
    const { subject, dimension } = this.viewer.state.getState();
    const { camera, mode } = this.viewer.rig.state.getState();
    return subject && { camera, mode, dimension, world: worldTag(subject.key) };
  }

  private writeSoon(): void {
    if (!this.isWritePending) setTimeout(() => this.write(), WRITE_MS);
    this.isWritePending = true;
  }

  private write(): void {
    this.isWritePending = false;
    const view = this.currentView();
    // After a reload the sample shows, while the address waits for the user to drop their world again.
    if (!view || (linked() && this.viewer.state.getState().subject?.isPlaceholder)) return;
    forgetLink();
    history.replaceState(history.state, '', formatHash(view));
  }

  private async follow(view: LinkedView | null): Promise<void> {
    const { viewer } = this;
    const { subject, dimension } = viewer.state.getState();
    useLinkedView.setState({ view });
    if (!view || !subject || !belongsTo(view, subject)) return;
    forgetLink();
    const other = subject.dimensions.find(({ id }) => id === view.dimension && id !== dimension);
    if (other) await viewer.subject.setDimension(other.id);
    viewer.rig.setMode(view.mode);
    viewer.rig.set(view.camera);
  }
}
