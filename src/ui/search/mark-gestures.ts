import SearchTools from '../../features/search/feature';
import type { Pin } from '../../inspect/sql/pins';
import type { Viewer } from '../../viewer/viewer';
import type { Vec3 } from '../../voxel/camera';
import { SEA_LEVEL } from '../../voxel/game';
import type { PlacedPin } from './paint-marks';

const CLICK_PIXELS = 5;
const PIN_REACH = { mouse: 9, touch: 18 };
/** Towards the horizon a box would have no end. */
const FARTHEST = 100_000;

type PointerType = 'pointerdown' | 'pointermove' | 'pointerup' | 'pointercancel';

/** Hears the view's pointer before the camera's controls do. */
function listen(viewer: Viewer, signal: AbortSignal, type: PointerType, listener: (event: PointerEvent) => void): void {
  window.addEventListener(type, (event) => event.target === viewer.canvas && listener(event), {
    capture: true,
    signal,
  });
}

/** A click on a pin is the pin's. A drag that begins on one still moves the view. */
export function listenForPins(
  viewer: Viewer,
  signal: AbortSignal,
  placed: () => PlacedPin[],
  onPin: (pin: Pin) => void,
): void {
  let down: PointerEvent | null = null;
  listen(viewer, signal, 'pointerdown', (event) => {
    const { isDrawingBox } = viewer.feature(SearchTools).marks.getState();
    down = event.button === 0 && !isDrawingBox && !document.pointerLockElement ? event : null;
  });
  listen(viewer, signal, 'pointerup', (event) => {
    if (!down || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > CLICK_PIXELS) return;
    const away = ({ x, y }: PlacedPin): number => Math.hypot(x - event.offsetX, y - event.offsetY);
    const nearest = placed()
      .toSorted((a, b) => away(a) - away(b))
      .at(0);
    if (!nearest || away(nearest) > PIN_REACH[event.pointerType === 'touch' ? 'touch' : 'mouse']) return;
    // To the controls it is a touch that was called off, so that the block behind is not picked too.
    event.stopPropagation();
    viewer.canvas.dispatchEvent(new PointerEvent('pointercancel', { pointerId: event.pointerId }));
    onPin(nearest.pin);
  });
}

/** Where the pointer meets the level `y`, or with null the terrain. */
function pointUnder(viewer: Viewer, { offsetX, offsetY }: PointerEvent, level: number | null): Vec3 {
  const { origin, direction: ray } = viewer.rig.mount.ray([offsetX, offsetY]);
  const onTerrain = level === null ? viewer.terrain.castRay(origin, ray) : null;
  const y = level ?? Math.min(SEA_LEVEL, viewer.rig.focus()[1]);
  const distance = (y - origin[1]) / ray[1];
  const reach = distance >= 0 || viewer.rig.lens.kind === 'orthographic' ? Math.min(distance, FARTHEST) : FARTHEST;
  return onTerrain ?? [origin[0] + ray[0] * reach, y, origin[2] + ray[2] * reach];
}

export function listenForBox(viewer: Viewer, signal: AbortSignal, onDrawn: () => void): void {
  const { marks } = viewer.feature(SearchTools);
  let start: Vec3 | null = null;
  const stretch = (event: PointerEvent, from: Vec3): void => {
    const to = pointUnder(viewer, event, from[1]);
    const [[minX, maxX], [minZ, maxZ]] = [0, 2].map((axis) =>
      [from[axis], to[axis]].map(Math.floor).sort((a, b) => a - b),
    );
    const { minY = -Infinity, maxY = Infinity } = marks.getState().box ?? {};
    const dimension = viewer.state.getState().dimension ?? '';
    marks.update({ box: { dimension, groundY: from[1], minX, minY, minZ, maxX, maxY, maxZ } });
  };
  listen(viewer, signal, 'pointerdown', (event) => {
    if (!marks.getState().isDrawingBox || event.button !== 0 || !event.isPrimary) return;
    event.preventDefault();
    viewer.canvas.setPointerCapture(event.pointerId);
    start = pointUnder(viewer, event, null);
    stretch(event, start);
  });
  listen(viewer, signal, 'pointermove', (event) => start && event.isPrimary && stretch(event, start));
  listen(viewer, signal, 'pointercancel', () => {
    start = null;
  });
  listen(viewer, signal, 'pointerup', (event) => {
    if (!start || !event.isPrimary) return;
    stretch(event, start);
    start = null;
    marks.update({ isDrawingBox: false });
    onDrawn();
  });
}
