import { type FormEvent, type ReactElement, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import { encodableContainers } from '../../features/video/encoder';
import { type Container, estimatedBytes, frameCount, MAX_HELD_BYTES } from '../../features/video/video-plan';
import { messageOf } from '../../voxel/problem';
import { durationOf } from '../../world/camera-path';
import { timeText } from '../../world/time-text';
import {
  Button,
  Dialog,
  formatBytes,
  Notice,
  ProgressBar,
  plural,
  Segmented,
  Select,
  Switch,
  toast,
  useViewer,
} from '../kit';
import type { EditorProps } from './editor-props';
import { canWriteToDisk, saveVideo, TO_DISK_FROM_BYTES } from './save-video';

const SIZES = [
  ['640×360', 'small'],
  ['1280×720', 'HD'],
  ['1920×1080', 'full HD'],
  ['2560×1440', 'QHD'],
  ['3840×2160', '4K'],
  ['1080×1920', 'upright'],
  ['1080×1080', 'square'],
].map(([value, name]) => ({ value, label: `${value}, ${name}` }));
const RATES = ['24', '30', '60'].map((value) => ({ value, label: `${value} fps` }));
const CONTAINERS = { mp4: 'MP4', webm: 'WebM', zip: 'Zip of PNGs' };
const PRESETS = { FAST: 'Fast', FANCY: 'Fancy', CINEMATIC: 'Cinematic' };
const PROGRESS_EVERY_MS = 200;

interface Progress {
  label: string;
  fraction: number | null;
}

/** The first frame waits for terrain, so the time left is reckoned without it. */
function progressReporter(show: (progress: Progress) => void): (done: number, frames: number) => void {
  let [start, shownAt] = [0, 0];
  return (done, frames) => {
    const now = performance.now();
    if (done === 1) start = now;
    if (now - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = now;
    const left = done > 1 ? `, ${timeText(((now - start) / (done - 1)) * (frames - done) + 999)} left` : '';
    show({ label: `Frame ${done + 1} of ${frames}${left}`, fraction: done / frames });
  };
}

export default function VideoDialog({ editor, onClose }: EditorProps & { onClose(): void }): ReactElement {
  const viewer = useViewer();
  const preset = useStore(viewer.frames.quality, (state) => state.shown);
  const [size, setSize] = useState('1920×1080');
  const [rate, setRate] = useState('30');
  const [wanted, setWanted] = useState<Container>('mp4');
  const [hasMotionBlur, setMotionBlur] = useState(false);
  const [offered, setOffered] = useState<Container[] | null>(null);
  const [drawing, setDrawing] = useState<AbortController | null>(null);
  const [progress, setProgress] = useState<Progress>({ label: '', fraction: null });
  const [failure, setFailure] = useState<string | null>(null);
  const [[width, height], fps] = [size.split('×').map(Number), Number(rate)];
  useEffect(() => {
    let isCurrent = true;
    void encodableContainers({ width, height, fps }).then((found) => isCurrent && setOffered([...found, 'zip']));
    return () => {
      isCurrent = false;
    };
  }, [width, height, fps]);
  useEffect(() => {
    if (!drawing) return;
    editor.preview.pause();
    editor.preview.state.update({ isRendering: true });
    window.addEventListener('beforeunload', (event) => event.preventDefault(), { signal: drawing.signal });
    return () => {
      drawing.abort();
      editor.preview.state.update({ isRendering: false });
    };
  }, [drawing, editor]);

  const container = offered && !offered.includes(wanted) ? offered[0] : wanted;
  const plan = { width, height, fps, container, hasMotionBlur };
  const durationMs = durationOf(editor.path);
  const bytes = estimatedBytes(plan, durationMs);
  const toDisk = canWriteToDisk() && bytes >= TO_DISK_FROM_BYTES;
  const isTooLong = !toDisk && bytes > MAX_HELD_BYTES;
  const disabled = drawing !== null;

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    const controller = new AbortController();
    setDrawing(controller);
    setProgress({ label: 'Loading the first frame', fraction: null });
    setFailure(null);
    try {
      const options = { signal: controller.signal, onProgress: progressReporter(setProgress), toDisk };
      const name = await saveVideo(viewer, editor.path, plan, options);
      setDrawing(null);
      if (name === null) return;
      toast(`Saved ${name}`);
      onClose();
    } catch (error) {
      if (controller.signal.aborted) return;
      setFailure(`The video could not be saved: ${messageOf(error)}. Try another format or a smaller size.`);
      setDrawing(null);
    }
  }

  return (
    <Dialog title="Save a video" isPinned={disabled} onClose={onClose}>
      <form className="section" onSubmit={save}>
        <Select label="Size" value={size} options={SIZES} disabled={disabled} onChange={setSize} />
        <Segmented label="Frames a second" value={rate} options={RATES} disabled={disabled} onChange={setRate} />
        <Segmented
          label="Format"
          value={container}
          options={(offered ?? [wanted]).map((value) => ({ value, label: CONTAINERS[value] }))}
          disabled={disabled}
          onChange={setWanted}
        />
        <Switch
          label="Motion blur"
          hint="Takes eight times as long."
          value={hasMotionBlur}
          disabled={disabled}
          onChange={setMotionBlur}
        />
        <p className="hint">
          {timeText(durationMs, true)}, {plural(frameCount(durationMs, fps), 'frame')}, about {formatBytes(bytes)}, in{' '}
          {viewer.frames.renderer?.pipeline ? 'your shader pack' : `${PRESETS[preset]} quality`}. The Render tab changes
          the look.
        </p>
        {offered?.length === 1 && (
          <Notice>This browser cannot encode a video of this size. Any video editor can join the PNGs.</Notice>
        )}
        {!canWriteToDisk() && (
          <Notice severity={isTooLong ? 'error' : 'notice'}>
            This browser holds a video until it is finished, up to {formatBytes(MAX_HELD_BYTES)}: with these choices,
            about {timeText(MAX_HELD_BYTES / estimatedBytes(plan, 1))}.
          </Notice>
        )}
        {failure && <Notice severity="error">{failure}</Notice>}
        {drawing ? (
          <ProgressBar {...progress} onCancel={() => setDrawing(null)} />
        ) : (
          <Button type="submit" variant="primary" disabled={!offered || isTooLong}>
            Save as {CONTAINERS[container]}
          </Button>
        )}
      </form>
    </Dialog>
  );
}
