import { useEffect } from 'react';
import { useViewer } from '../kit';

/** Tells the camera how much of the view the open sidebar hides. */
export function CoveredEdge(): null {
  const { rig, canvas } = useViewer();
  useEffect(() => {
    const sidebar = document.querySelector('.sidebar');
    if (!sidebar) return;
    const observer = new ResizeObserver(() => {
      // The sheet of a narrow window lies below the view, and covers none of it.
      const { top, right } = sidebar.getBoundingClientRect();
      const isBeside = sidebar.classList.contains('open') && top < canvas.clientHeight / 2;
      const coveredLeft = isBeside ? right : 0;
      if (coveredLeft !== rig.state.getState().coveredLeft) rig.state.update({ coveredLeft });
    });
    observer.observe(sidebar);
    return () => observer.disconnect();
  }, [rig, canvas]);
  return null;
}
