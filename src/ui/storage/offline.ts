import type { Viewer } from '../../viewer/viewer';

const CALM_MS = 1000;

/** Installs the service worker once the page has nothing else to do, since it downloads the whole site. */
export async function keepOffline(viewer: Viewer): Promise<void> {
  // A page that comes with its world is of no use without its server.
  const hasOwnWorld = viewer.host.offers.open !== undefined;
  if (!import.meta.env.PROD || hasOwnWorld || !('serviceWorker' in navigator)) return;
  do {
    await viewer.settled();
    await new Promise((resolve) => setTimeout(resolve, CALM_MS));
  } while (viewer.state.getState().progress);
  // A private window may refuse, and the page then needs the network as any other does.
  await navigator.serviceWorker.register('./offline.js').catch(() => {});
}
