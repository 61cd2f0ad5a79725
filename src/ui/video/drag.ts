import type { PointerEvent as ReactPointerEvent } from 'react';

/** In CSS pixels. A shorter move is a click. */
const DRAG_FROM = 4;

interface DragHandlers {
  /** With the way from where the pointer went down. */
  move(right: number, down: number): void;
  end(hasMoved: boolean): void;
}

/** Follows a pointer from its going down, even if the element under it is replaced meanwhile. */
export function followDrag(start: ReactPointerEvent, { move, end }: DragHandlers): void {
  const listening = new AbortController();
  let hasMoved = false;
  const listen = (type: 'pointermove' | 'pointerup' | 'pointercancel', act: (event: PointerEvent) => void): void =>
    window.addEventListener(type, (event) => event.pointerId === start.pointerId && act(event), listening);
  listen('pointermove', ({ clientX, clientY }) => {
    const [right, down] = [clientX - start.clientX, clientY - start.clientY];
    hasMoved ||= Math.hypot(right, down) >= DRAG_FROM;
    if (hasMoved) move(right, down);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    listen(type, () => {
      listening.abort();
      end(hasMoved);
    });
  }
}
