import { type PointerEvent, type ReactElement, useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { positionOf } from '../../camera/motion';
import { ScreenSpace } from '../../camera/screen-space';
import { cameraAxes, type Vec3 } from '../../voxel/camera';
import { type CameraPath, type ViewKeyframe, viewsOf } from '../../world/camera-path';
import { PathCurve } from '../../world/path-curve';
import { OutlinePaths } from '../inspect/outline-paths';
import { useViewer } from '../kit';
import { followDrag } from './drag';
import type { EditorProps } from './editor-props';
import './video.css';

const STEPS_A_SEGMENT = 16;
/** A longer path is drawn more coarsely, and only some of its keyframes get a handle. */
const MOST_DRAWN = { steps: 800, handles: 200 };
const SIGHT_PIXELS = 28;
/** In blocks. A keyframe that the camera stands in gets no handle. */
const NEAREST = 0.5;

function piecesOf(path: CameraPath): [Vec3, Vec3][] {
  const views = viewsOf(path);
  const curve = new PathCurve(views);
  const steps = Math.max(1, Math.min(STEPS_A_SEGMENT, Math.floor(MOST_DRAWN.steps / views.length)));
  return views.slice(1).flatMap(({ at: end }, i) => {
    const { at, view } = views[i];
    const place = (step: number): Vec3 => curve.at(at + ((end - at) * step) / steps).slice(0, 3) as Vec3;
    const length = view.segment.kind === 'held' ? 0 : steps;
    return Array.from({ length }, (_, step): [Vec3, Vec3] => [place(step), place(step + 1)]);
  });
}

/** The path in the world, with a handle at each view. It lies over the canvas, so it stays out of pictures. */
export default function PathLine({ editor }: EditorProps): ReactElement | null {
  const { rig, settings, canvas } = useViewer();
  const camera = useStore(rig.state, (state) => state.camera);
  // The lens follows the field of view.
  useStore(settings, (state) => state.fov);
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    const resizes = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    resizes.observe(canvas);
    return () => resizes.disconnect();
  }, [canvas]);
  const path = useStore(editor.state, ({ paths, current }) => paths[current]);
  const selected = useStore(editor.state, (state) => state.selected);
  const isHidden = useStore(editor.preview.state, ({ isOnPath, isRendering }) => isOnPath || isRendering);
  const pieces = useMemo(() => piecesOf(path), [path]);
  if (isHidden || height === 0) return null;

  const screen = new ScreenSpace(camera, rig.lens, width, height);
  const outlines = new OutlinePaths(screen);
  const views = viewsOf(path);
  const stride = Math.ceil(views.length / MOST_DRAWN.handles);

  /** It moves across the view, and keeps its distance. */
  function drag(event: PointerEvent, { at, view }: ViewKeyframe, blockSize: number): void {
    const { right, up } = cameraAxes(camera);
    editor.state.update({ selected: at });
    followDrag(event, {
      move(across, down) {
        const moved = (from: Vec3): Vec3 =>
          from.map((at, i) => at + (right[i] * across - up[i] * down) / blockSize) as Vec3;
        const [x, y, z] = moved(positionOf(view));
        const carrier = view.carrier?.offset ? { ...view.carrier, offset: moved(view.carrier.offset) } : view.carrier;
        editor.changeView({ x, y, z, carrier }, 'drag');
      },
      end: () => editor.endGesture(),
    });
  }

  function handleOf(keyframe: ViewKeyframe, index: number): ReactElement | null {
    const place = positionOf(keyframe.view);
    const point = outlines.point(place);
    const isSelected = keyframe.at === selected;
    if (!point || Math.hypot(...screen.toView(place)) < NEAREST || (index % stride !== 0 && !isSelected)) return null;
    const { x, y, blockSize } = point;
    const ahead = cameraAxes(keyframe.view).forward.map((part, i) => place[i] + (part * SIGHT_PIXELS) / blockSize);
    return (
      <g key={keyframe.at} className={isSelected ? 'path-handle selected' : 'path-handle'}>
        <path d={outlines.line(place, ahead as Vec3)} />
        <circle cx={x} cy={y} r={6} />
        <circle className="grip" cx={x} cy={y} r={16} onPointerDown={(event) => drag(event, keyframe, blockSize)} />
      </g>
    );
  }

  const line = pieces.map(([from, to]) => outlines.line(from, to)).join('');
  return (
    <svg className="path-line" aria-hidden="true">
      <path className="halo" d={line} />
      <path d={line} />
      {views.map(handleOf)}
    </svg>
  );
}
