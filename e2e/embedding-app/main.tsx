// An app that uses the installed package. The test copies it into a folder of its own and drives it from outside.
import { createViewer, type EmbeddedViewer } from 'lodescope';
import { LodescopeView } from 'lodescope/react';
import { StrictMode } from 'react';
import { createRoot, type Root } from 'react-dom/client';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

async function mountPlain(id: string, src: string): Promise<EmbeddedViewer> {
  const viewer = await createViewer(byId(id));
  await viewer.open(src);
  return viewer;
}

function mountReact(id: string, src: string): Promise<{ viewer: EmbeddedViewer; root: Root }> {
  const root = createRoot(byId(id));
  return new Promise((resolve) =>
    root.render(
      <StrictMode>
        <LodescopeView src={src} onReady={(viewer) => resolve({ viewer, root })} />
      </StrictMode>,
    ),
  );
}

export function misuse(viewer: EmbeddedViewer): void {
  // @ts-expect-error: this fails to fail if the types have decayed to `any`.
  viewer.setCamera({ x: 'east' });
}

Object.assign(window, { mountPlain, mountReact });
