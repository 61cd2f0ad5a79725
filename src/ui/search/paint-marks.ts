import { ScreenSpace } from '../../camera/screen-space';
import SearchTools, { type Marks } from '../../features/search/feature';
import type { Pin } from '../../inspect/sql/pins';
import type { Viewer } from '../../viewer/viewer';
import type { Vec3 } from '../../voxel/camera';
import { SEA_LEVEL } from '../../voxel/game';

export interface PlacedPin {
  pin: Pin;
  /** The middle of its head, in CSS pixels. */
  x: number;
  y: number;
}

/** Of pins that fall in one square this wide, only the first is drawn. */
const CELL = 16;
const RADIUS = 5.5;
const STAMP = 26;
const MAX_RATIO = 2;
const MAX_LABEL = 48;

/** Returns the pins that are on screen. */
export function paintMarks(canvas: HTMLCanvasElement, viewer: Viewer): PlacedPin[] {
  const { clientWidth: width, clientHeight: height } = canvas;
  const ratio = Math.min(MAX_RATIO, devicePixelRatio);
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  // Off the GPU, where a thousand pins would queue behind the terrain and hold up the page.
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const style = getComputedStyle(canvas);
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  Object.assign(context, { fillStyle: style.color, strokeStyle: style.borderColor, lineJoin: 'round' });

  const { pins, selected, box } = viewer.feature(SearchTools).marks.getState();
  const { dimension } = viewer.state.getState();
  const screen = new ScreenSpace(viewer.rig.camera, viewer.rig.lens, width, height);
  if (box?.dimension === dimension) paintBox(context, screen, box);

  const placed = new Map<number, PlacedPin>();
  for (const pin of selected ? [selected, ...pins] : pins) {
    if ((pin.dimension ?? dimension) !== dimension) continue;
    const level = pin.y ?? viewer.terrain.stream.ground.heightAt(pin.x, pin.z) ?? SEA_LEVEL;
    const view = screen.toView([pin.x + 0.5, level + 0.5, pin.z + 0.5]);
    const [x, y] = screen.toPixel(view);
    const cell = Math.floor(y / CELL) * 4096 + Math.floor(x / CELL);
    const isOnScreen = view[2] > screen.near && x >= 0 && x <= width && y >= 0 && y <= height + CELL;
    if (isOnScreen && !placed.has(cell)) placed.set(cell, { pin, x, y: y - 2 * RADIUS });
  }
  const shown = [...placed.values()];
  context.lineWidth = 1.5;
  const stamp = stampOf(context);
  for (const { x, y } of shown.toSorted((a, b) => a.y - b.y)) {
    context.drawImage(stamp, x - STAMP / 2, y - STAMP / 2, STAMP, STAMP);
  }
  if (shown[0]?.pin === selected) paintSelected(context, shown[0], `600 12px ${style.fontFamily}`);
  return shown;
}

let madeStamp: HTMLCanvasElement | undefined;

/** One pin with its head in the middle. A thousand copies of a picture cost far less than a thousand paths. */
function stampOf({ fillStyle, strokeStyle, lineJoin, lineWidth }: CanvasRenderingContext2D): HTMLCanvasElement {
  if (madeStamp) return madeStamp;
  madeStamp = Object.assign(document.createElement('canvas'), { width: STAMP * MAX_RATIO, height: STAMP * MAX_RATIO });
  const context = madeStamp.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  Object.assign(context, { fillStyle, strokeStyle, lineJoin, lineWidth }).scale(MAX_RATIO, MAX_RATIO);
  paintPin(context, STAMP / 2, STAMP / 2 + 2 * RADIUS, RADIUS);
  return madeStamp;
}

/** A drop that stands on its tip. */
function paintPin(context: CanvasRenderingContext2D, x: number, tipY: number, radius: number): void {
  context.beginPath();
  context.moveTo(x, tipY);
  context.arc(x, tipY - 2 * radius, radius, (5 * Math.PI) / 6, Math.PI / 6);
  context.closePath();
  context.fill();
  context.stroke();
}

function paintSelected(context: CanvasRenderingContext2D, { pin, x, y }: PlacedPin, font: string): void {
  const [tipY, radius] = [y + 2 * RADIUS, 1.6 * RADIUS];
  const label = pin.label.length > MAX_LABEL ? `${pin.label.slice(0, MAX_LABEL)}…` : pin.label;
  Object.assign(context, { fillStyle: '#fff', font, textAlign: 'center' });
  paintPin(context, x, tipY, radius);
  context.lineWidth = 4;
  context.strokeText(label, x, tipY - 3 * radius - 7);
  context.fillText(label, x, tipY - 3 * radius - 7);
}

function paintBox(context: CanvasRenderingContext2D, screen: ScreenSpace, box: NonNullable<Marks['box']>): void {
  const { minX, minZ, maxX, maxZ, groundY } = box;
  const corners = [
    [minX, minZ],
    [maxX + 1, minZ],
    [maxX + 1, maxZ + 1],
    [minX, maxZ + 1],
  ].map(([x, z]) => screen.toView([x, groundY, z]));
  context.beginPath();
  corners.forEach((from, index) => {
    const to = corners[(index + 1) % corners.length];
    if (from[2] > screen.near) context.lineTo(...screen.toPixel(from));
    if (from[2] > screen.near === to[2] > screen.near) return;
    // The edge passes behind the camera, and is cut where it does.
    const share = (screen.near - from[2]) / (to[2] - from[2]);
    context.lineTo(...screen.toPixel(from.map((value, axis) => value + (to[axis] - value) * share) as Vec3));
  });
  context.closePath();
  context.save();
  context.lineWidth = 4;
  context.stroke();
  Object.assign(context, { lineWidth: 2, strokeStyle: context.fillStyle });
  context.stroke();
  context.globalAlpha = 0.18;
  context.fill();
  context.restore();
}
