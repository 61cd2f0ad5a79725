import { type ReactElement, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import { ScreenSpace } from '../../camera/screen-space';
import { measure } from '../../inspect/pick/places';
import type { Vec3 } from '../../voxel/camera';
import { useViewer } from '../kit';
import { centreOf, OutlinePaths } from './outline-paths';
import { useInspectState } from './use-inspection';
import { formatBlocks } from './words';
import './outlines.css';

/** A block smaller than this on screen gets a ring, or it could not be found. */
const RING_BELOW = 7;

function blockCentre(position: Vec3): Vec3 {
  return position.map((value) => Math.floor(value) + 0.5) as Vec3;
}

/** Drawn over the canvas rather than in it, so they are sharp, need no frame, and stay out of screenshots. */
export default function Outlines(): ReactElement {
  const { rig, settings, canvas } = useViewer();
  const camera = useStore(rig.state, (state) => state.camera);
  // The lens follows the field of view.
  useStore(settings, (state) => state.fov);
  // Asking the canvas at each render would make the browser lay the page out in the middle of it.
  const [{ width, height }, setSize] = useState(() => ({ width: canvas.clientWidth, height: canvas.clientHeight }));
  useEffect(() => {
    const resizes = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    resizes.observe(canvas);
    return () => resizes.disconnect();
  }, [canvas]);
  const selection = useInspectState((state) => state.selection);
  const anchor = useInspectState((state) => state.anchor);
  const boxes = useInspectState((state) => state.legend?.boxes);

  const view = new OutlinePaths(new ScreenSpace(camera, rig.lens, width, height));
  const centre = selection && view.point(centreOf(selection.box));
  const isInside = [camera.x, camera.y, camera.z].every(
    (at, axis) => selection && at > selection.box.min[axis] && at < selection.box.max[axis],
  );
  const ends = anchor && [anchor, selection?.position ?? anchor].map(blockCentre);
  const start = ends && view.point(ends[0]);
  const middle = ends && view.point(centreOf({ min: ends[0], max: ends[1] }));
  const length = ends ? measure(ends[0], ends[1]).straight : 0;
  return (
    <svg className="outlines" aria-hidden="true">
      {boxes && <Stroke className="damaged" path={boxes.map((box) => view.box(box)).join('')} />}
      {ends && <Stroke className="measured" path={view.line(ends[0], ends[1])} />}
      {start && <circle className="anchor" cx={start.x} cy={start.y} r={5} />}
      {selection && !isInside && <Stroke className="selected" path={view.box(selection.box)} />}
      {centre && centre.blockSize < RING_BELOW && (
        <Stroke className="selected" path={`M${centre.x} ${centre.y - 11}a11 11 0 1 0 0.01 0`} />
      )}
      {middle && length > 0 && (
        <text x={middle.x} y={middle.y - 10}>
          {formatBlocks(length)}
        </text>
      )}
    </svg>
  );
}

function Stroke({ className, path }: { className: string; path: string }): ReactElement {
  return (
    <g className={className}>
      <path className="halo" d={path} />
      <path d={path} />
    </g>
  );
}
