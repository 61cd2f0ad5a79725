import { ArrowRight, LocateFixed } from 'lucide-react';
import { type ReactElement, type SubmitEvent, useState } from 'react';
import { clamp, wrapDegrees } from '../../camera/motion';
import { goTo } from '../../viewer/navigation';
import type { Viewer } from '../../viewer/viewer';
import { EYE_HEIGHT } from '../../voxel/game';
import { messageOf } from '../../voxel/problem';
import { Button, Dialog, dimensionName, IconButton, Section, TextField, toast, useShortcut, useViewer } from '../kit';
import { type Destination, parseDestination } from './coordinates';

async function sayIfEmpty(viewer: Viewer, x: number, z: number): Promise<void> {
  // A failure to read is listed under Problems, and says nothing of what is there.
  const terrain = await viewer.terrain.workers.call((worker) => worker.terrainAt(x, z)).catch(() => undefined);
  if (terrain === null) toast(`There is no terrain at ${Math.floor(x)} ${Math.floor(z)}. H shows the whole world.`);
}

async function travel(viewer: Viewer, { x, y, z, facing, dimension }: Destination): Promise<void> {
  const state = viewer.state.getState();
  if (dimension && dimension !== state.dimension) {
    if (!state.subject?.dimensions.some(({ id }) => id === dimension)) {
      throw new Error(`This world has no terrain in the dimension “${dimensionName(dimension)}”.`);
    }
    await viewer.subject.setDimension(dimension);
  }
  if (facing && y !== undefined) {
    // The game's F3+C copies a whole pose, so show what the player saw.
    viewer.rig.setMode('fly');
    viewer.rig.glideTo({ x, y: y + EYE_HEIGHT, z, yaw: wrapDegrees(facing.yaw), pitch: clamp(facing.pitch, -90, 90) });
  } else {
    goTo(viewer, x, z, y);
  }
  void viewer.work.track(sayIfEmpty(viewer, x, z));
}

export function GoTo({ onDone }: { onDone?(): void }): ReactElement {
  const viewer = useViewer();
  const [text, setText] = useState('');
  const [error, setError] = useState<string | null>(null);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const [x, y, z] = viewer.rig.focus();
      await travel(viewer, parseDestination(text, { x, y, z }));
      onDone?.();
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  return (
    <form onSubmit={submit}>
      <TextField
        label="Go to coordinates"
        hideLabel={Boolean(onDone)}
        placeholder="120 64 -300"
        hint="X Z or X Y Z, a /tp command, or F3 text."
        enterKeyHint="go"
        value={text}
        error={error}
        onChange={(value) => {
          setText(value);
          setError(null);
        }}
        action={
          <Button type="submit" icon={ArrowRight}>
            Go
          </Button>
        }
      />
    </form>
  );
}

export function GoToShortcut(): ReactElement {
  const [shown, setShown] = useState(false);
  useShortcut('g', () => setShown(true));
  return (
    <>
      <IconButton icon={LocateFixed} label="Go to a place" shortcut="G" onClick={() => setShown(true)} />
      {shown && (
        <Dialog title="Go to" onClose={() => setShown(false)}>
          <Section>
            <GoTo onDone={() => setShown(false)} />
          </Section>
        </Dialog>
      )}
    </>
  );
}
