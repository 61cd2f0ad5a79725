import { type ComponentProps, type ReactElement, useEffect, useRef, useState } from 'react';
import { messageOf } from '../voxel/problem';
import { createViewer, type EmbeddedViewer } from './index';

export interface LodescopeViewProps extends Omit<ComponentProps<'div'>, 'children' | 'ref'> {
  /** A URL, or files as a drop gives them. Another value opens in the same viewer. */
  src?: string | File[];
  /** Called once for each mounting, after `src` has been opened. The component disposes of the viewer itself. */
  onReady?(viewer: EmbeddedViewer): void;
}

/** A viewer in a `div`, which fills its parent unless `style` or `className` sizes it. */
export function LodescopeView({ src, onReady, style, ...rest }: LodescopeViewProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [viewer, setViewer] = useState<EmbeddedViewer | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const announced = useRef<EmbeddedViewer | null>(null);
  const latestOnReady = useRef(onReady);
  useEffect(() => {
    latestOnReady.current = onReady;
  });

  useEffect(() => {
    const unmounted = new AbortController();
    const mount = async (): Promise<void> => {
      // Strict mode unmounts at once, and this pause spares that mounting a GL context.
      await null;
      if (unmounted.signal.aborted || !element.current) return;
      const made = await createViewer(element.current);
      if (unmounted.signal.aborted) return made.dispose();
      unmounted.signal.addEventListener('abort', made.dispose);
      setViewer(made);
    };
    mount().catch((error) => setFailure(messageOf(error)));
    return () => {
      unmounted.abort();
      setViewer(null);
    };
  }, []);

  useEffect(() => {
    if (!viewer) return;
    let isCurrent = true;
    const announce = (): void => {
      if (!isCurrent || announced.current === viewer) return;
      announced.current = viewer;
      latestOnReady.current?.(viewer);
    };
    // Opening rejects only for a viewer that has been disposed. Other failures are among its problems.
    (src ? viewer.open(src) : Promise.resolve()).then(announce, () => {});
    return () => {
      isCurrent = false;
    };
  }, [viewer, src]);

  return (
    <div {...rest} ref={element} style={rest.className ? style : { height: '100%', ...style }}>
      {failure && <p role="alert">{failure}</p>}
    </div>
  );
}
