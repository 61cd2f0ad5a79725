import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { FEATURES } from '../features/list';
import { viewerOnCanvas } from '../viewer/on-canvas';
import { pageApi } from '../viewer/page-api';
import { ViewerContext } from './kit/viewer-context';
import { openSample } from './opening/open-sample';
import { App } from './shell/app';
import { extensions } from './shell/extensions';
import { PAGE_HOST } from './shell/page-host';
import { ViewInAddress } from './view/address';

const viewer = viewerOnCanvas(document.getElementById('view') as HTMLCanvasElement, {
  host: PAGE_HOST,
  features: [...FEATURES, ViewInAddress],
  keysFrom: window,
});
Object.assign(window, { lodescope: pageApi(viewer) });
for (const extension of extensions) extension.start?.(viewer);
if (PAGE_HOST.offers.open) void viewer.opener.open(PAGE_HOST.offers.open);
void viewer.work.inTurn(async () => viewer.subject.presenter ?? openSample(viewer));

// At once, so that the file inputs are there whenever the page API is.
flushSync(() =>
  createRoot(document.getElementById('app') as HTMLElement).render(
    <ViewerContext value={viewer}>
      <App />
    </ViewerContext>,
  ),
);
