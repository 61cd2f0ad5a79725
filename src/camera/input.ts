import { GestureTracker, wheelZoom } from './gestures';
import { steeringKeyOf } from './keys';
import type { CameraRig } from './rig';
import type { Pixel } from './screen-space';

/** Steers `rig` by mouse, touch and keys until `signal` is aborted. */
export function listenToInput(
  rig: CameraRig,
  canvas: HTMLCanvasElement,
  keysFrom: Window | HTMLCanvasElement,
  signal: AbortSignal,
): void {
  listenToPointers(rig, canvas, signal);
  listenToKeys(rig, canvas, keysFrom, signal);
}

function listenToPointers(rig: CameraRig, canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const tracker = new GestureTracker(() => rig.controls);
  const isCaptured = (): boolean => rig.state.getState().captured;
  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void): void =>
    canvas.addEventListener(type, listener, { signal, passive: false });
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    if (isCaptured()) return rig.mount.centre();
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  canvas.style.touchAction = 'none';
  on('contextmenu', (event) => event.preventDefault());
  on('pointerdown', (event) => {
    if (event.defaultPrevented) return;
    if (!document.pointerLockElement) canvas.setPointerCapture(event.pointerId);
    rig.takeOver();
    tracker.down(event.pointerId, pixelOf(event), event.button !== 0 || event.ctrlKey || event.shiftKey);
  });
  on('pointermove', (event) => {
    if (isCaptured()) rig.modes.fly.look(event.movementX, event.movementY);
    else tracker.move(event.pointerId, pixelOf(event), event.timeStamp);
  });
  on('pointerup', (event) => {
    const isClick = tracker.up(event.pointerId, event.timeStamp) && event.button === 0;
    rig.mount.surroundings.requestFrame();
    if (isClick) rig.click(pixelOf(event));
  });
  on('pointercancel', (event) => tracker.up(event.pointerId, Infinity));
  on('dblclick', (event) => {
    if (rig.state.getState().mode === 'fly') rig.capture();
    else rig.modes.map.zoom(pixelOf(event), event.shiftKey ? Math.LN2 : -Math.LN2);
    rig.takeOver();
  });
  on('wheel', (event) => {
    event.preventDefault();
    rig.takeOver();
    if (isCaptured()) rig.modes.fly.multiplySpeed(Math.exp(-wheelZoom(event)));
    else rig.controls.zoom(pixelOf(event), wheelZoom(event));
  });
  // Inside a shadow root, the document names only the host element as holding the lock.
  const holder = (): Element | null => (canvas.getRootNode() as Document | ShadowRoot).pointerLockElement;
  document.addEventListener('pointerlockchange', () => rig.state.update({ captured: holder() === canvas }), { signal });
}

function listenToKeys(rig: CameraRig, canvas: HTMLCanvasElement, from: EventTarget, signal: AbortSignal): void {
  const { keys } = rig;
  const on = (type: string, listener: (event: KeyboardEvent) => void): void =>
    from.addEventListener(type, listener as EventListener, { signal });

  on('keydown', (event) => {
    const name = steeringKeyOf(event, event.target === canvas || event.target === document.body);
    if (!name) return;
    // These would scroll the page. On a page that is all viewer, Space also plays a recording, so it is left alone.
    if (name.startsWith('Arrow') || (name === 'Space' && from === canvas)) event.preventDefault();
    keys.press(event.code, name);
    rig.takeOver();
  });
  on('keyup', (event) => {
    // macOS sends no keyup for keys released while Command is down.
    if (event.key === 'Meta') keys.releaseAll();
    keys.release(event.code);
  });
  on('blur', () => keys.releaseAll());
}
