import { type FormEvent, type ReactElement, useEffect, useState } from 'react';
import { drawPoster } from '../../viewer/poster/draw-poster';
import { MAX_POSTER_SIDE } from '../../viewer/poster/size';
import { messageOf } from '../../voxel/problem';
import {
  Button,
  Dialog,
  download,
  formatCount,
  Notice,
  ProgressBar,
  Segmented,
  TextField,
  toast,
  useViewer,
} from '../kit';
import { pictureName } from './picture-name';

const LONG_SIDES = [
  { value: '1920', label: 'Full HD' },
  { value: '3840', label: '4K' },
  { value: '7680', label: '8K' },
  { value: '16384', label: '16K' },
];

function faultOf(text: string): string | null {
  const isSide = /^\d+$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= MAX_POSTER_SIDE;
  return isSide ? null : `Give a whole number from 1 to ${formatCount(MAX_POSTER_SIDE)}.`;
}

export default function PosterDialog({ onClose }: { onClose(): void }): ReactElement {
  const viewer = useViewer();
  const inWindowShape = (longSide: string): { width: string; height: string } => {
    const { clientWidth, clientHeight } = viewer.canvas;
    const scaled = (side: number): string =>
      String(Math.round((side * Number(longSide)) / Math.max(clientWidth, clientHeight)));
    return { width: scaled(clientWidth), height: scaled(clientHeight) };
  };
  const [size, setSize] = useState(() => inWindowShape('3840'));
  const [drawing, setDrawing] = useState<AbortController | null>(null);
  const [fraction, setFraction] = useState<number | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  useEffect(() => () => drawing?.abort(), [drawing]);
  const [width, height] = [Number(size.width), Number(size.height)];

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    const controller = new AbortController();
    const name = pictureName(viewer, `${width}x${height}`);
    setDrawing(controller);
    setFraction(null);
    setFailure(null);
    try {
      download(
        name,
        await drawPoster(viewer, { width, height }, { signal: controller.signal, onProgress: setFraction }),
      );
      toast(`Saved ${name}`);
      onClose();
    } catch (error) {
      if (controller.signal.aborted) return;
      setFailure(`The poster could not be drawn: ${messageOf(error)}. Try a smaller size or the Fast quality.`);
      setDrawing(null);
    }
  }

  return (
    <Dialog title="Save a poster" onClose={onClose}>
      <form className="section" onSubmit={save}>
        <p className="hint">The view as it is now, with as much more detail as the size can show.</p>
        <Segmented
          label="Size"
          value={String(Math.max(width, height))}
          options={LONG_SIDES}
          disabled={drawing !== null}
          onChange={(longSide) => setSize(inWindowShape(longSide))}
        />
        <div className="poster-sides">
          {(['width', 'height'] as const).map((side) => (
            <TextField
              key={side}
              label={side === 'width' ? 'Width in pixels' : 'Height in pixels'}
              inputMode="numeric"
              value={size[side]}
              error={faultOf(size[side])}
              disabled={drawing !== null}
              onChange={(text) => setSize({ ...size, [side]: text })}
            />
          ))}
        </div>
        {failure && <Notice severity="error">{failure}</Notice>}
        {drawing ? (
          <ProgressBar label="Drawing the poster" fraction={fraction} onCancel={() => setDrawing(null)} />
        ) : (
          <Button type="submit" variant="primary" disabled={Boolean(faultOf(size.width) || faultOf(size.height))}>
            Save as PNG
          </Button>
        )}
      </form>
    </Dialog>
  );
}
