import { Minus, Plus } from 'lucide-react';
import { type MouseEvent, type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { MapTiles } from '../../features/inspect/map-tiles';
import { goTo } from '../../viewer/navigation';
import { RADIANS } from '../../voxel/camera';
import { REGION_BLOCKS } from '../../voxel/tile';
import { useInspection } from '../inspect/use-inspection';
import { formatCount, IconButton, useViewer } from '../kit';
import './map.css';

/** Of the canvas, which is shown at half that. */
const PIXELS = 384;
/** Blocks across. */
const WIDTHS = [256, 512, 1024, 2048, 4096];
const REDRAW_MS = 40;

function drawHeading(context: CanvasRenderingContext2D, yaw: number): void {
  const cone = context.createRadialGradient(0, 0, 0, 0, 0, 90);
  cone.addColorStop(0, '#fffa');
  cone.addColorStop(1, '#fff0');
  context.save();
  context.translate(PIXELS / 2, PIXELS / 2);
  context.rotate(yaw * RADIANS);
  context.fillStyle = cone;
  context.fill(new Path2D('M0 0L-80 90H80Z'));
  const arrow = new Path2D('M0 14L10 -11L0 -5L-10 -11Z');
  Object.assign(context, { fillStyle: '#fff', strokeStyle: '#000', lineWidth: 4, lineJoin: 'round' });
  context.stroke(arrow);
  context.fill(arrow);
  context.restore();
}

/** North is up, and the middle is the point looked at, or the camera when flying. */
export default function Minimap(): ReactElement {
  const viewer = useViewer();
  const inspection = useInspection();
  const canvas = useRef<HTMLCanvasElement>(null);
  const centre = useRef([0, 0]);
  const redraw = useRef(() => {});
  const [zoom, setZoom] = useState(1);
  const width = WIDTHS[zoom];
  const tiles = useMemo(() => new MapTiles(viewer, inspection, () => redraw.current()), [viewer, inspection]);
  useEffect(() => () => tiles.stop(), [tiles]);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function draw(): void {
      timer = undefined;
      const context = canvas.current?.getContext('2d');
      if (!context) return;
      const [x, , z] = viewer.rig.focus();
      const pixel = (blocks: number): number => Math.round(PIXELS / 2 + (blocks * PIXELS) / width);
      const side = (REGION_BLOCKS * PIXELS) / width;
      centre.current = [x, z];
      context.clearRect(0, 0, PIXELS, PIXELS);
      context.imageSmoothingEnabled = width > REGION_BLOCKS;
      context.fillStyle = '#20252d';
      for (const { region, picture } of tiles.around(x, z, width * Math.SQRT1_2)) {
        const [left, top] = [pixel(region.x * REGION_BLOCKS - x), pixel(region.z * REGION_BLOCKS - z)];
        if (picture) context.drawImage(picture, left, top, side, side);
        else context.fillRect(left, top, side - 1, side - 1);
      }
      drawHeading(context, viewer.rig.camera.yaw);
    }
    const drawSoon = (): void => {
      timer ??= setTimeout(draw, REDRAW_MS);
    };
    redraw.current = drawSoon;
    draw();
    const stops = [viewer.rig.state.subscribe(drawSoon), viewer.state.subscribe(drawSoon)];
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [viewer, tiles, width]);

  function goThere({ clientX, clientY, currentTarget, detail }: MouseEvent): void {
    // A key names no place.
    if (detail === 0) return;
    const box = currentTarget.getBoundingClientRect();
    const [x, z] = centre.current;
    goTo(
      viewer,
      x + ((clientX - box.left) / box.width - 0.5) * width,
      z + ((clientY - box.top) / box.height - 0.5) * width,
    );
  }

  return (
    <section className="minimap card" aria-label="Minimap">
      <button type="button" aria-label="Go to a place on the minimap" tabIndex={-1} onClick={goThere}>
        <canvas ref={canvas} width={PIXELS} height={PIXELS} />
      </button>
      <div className="row">
        <IconButton
          icon={Minus}
          label="Zoom the minimap out"
          disabled={zoom === WIDTHS.length - 1}
          onClick={() => setZoom(zoom + 1)}
        />
        <span className="grow hint">{formatCount(width)} blocks</span>
        <IconButton icon={Plus} label="Zoom the minimap in" disabled={zoom === 0} onClick={() => setZoom(zoom - 1)} />
      </div>
    </section>
  );
}
