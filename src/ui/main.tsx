import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { pageApi } from '../viewer/page-api';
import { Viewer } from '../viewer/viewer';
import { ViewerContext } from './kit/viewer-context';
import { App } from './shell/app';
import { extensions } from './shell/extensions';

const viewer = new Viewer(document.getElementById('view') as HTMLCanvasElement);
Object.assign(window, { lodescope: pageApi(viewer) });
for (const extension of extensions) extension.start?.(viewer);
viewer.start();

// At once, so that the file inputs are there whenever the page API is.
flushSync(() =>
  createRoot(document.getElementById('app') as HTMLElement).render(
    <ViewerContext value={viewer}>
      <App />
    </ViewerContext>,
  ),
);
