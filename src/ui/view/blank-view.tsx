import { type ReactElement, useEffect, useState } from 'react';
import type { BlankReason } from '../../viewer/blank-reason';
import { watchBlankView } from '../../viewer/blank-watch';
import { returnToTerrain } from '../../viewer/navigation';
import type { Viewer } from '../../viewer/viewer';
import { messageOf } from '../../voxel/problem';
import { titleOf } from '../../world/titles';
import { Button, formatCount, Notice, openTab, toast, useViewer } from '../kit';

type Remedy = [label: string, apply: (viewer: Viewer) => void];

const RETURN: Remedy = [
  'Go to the terrain',
  (viewer) => viewer.work.track(returnToTerrain(viewer)).catch((error) => toast(`${messageOf(error)}.`)),
];
const PROBLEMS: Remedy = ['See the problems', () => openTab('problems')];

function wordsFor(reason: BlankReason): [text: string, remedy?: Remedy] {
  switch (reason.kind) {
    case 'paused':
      return [
        'Loading was stopped before anything here arrived.',
        ['Go on loading', (viewer) => viewer.progress.setPaused(false)],
      ];
    case 'unreadable':
      return ['No terrain in this dimension could be read.', PROBLEMS];
    case 'damaged':
      return ['The chunk here could not be read.', PROBLEMS];
    case 'empty':
      return ['No visible blocks were found in this dimension.'];
    case 'unfinished':
      return [
        'The game has not finished the chunks here, so they are hidden.',
        ['Show them', (viewer) => viewer.state.update({ showUnfinished: true })],
      ];
    case 'cut':
      return [
        `All the terrain here lies above the cut at Y ${reason.y}.`,
        ['Show all heights', (viewer) => viewer.terrain.setCutY(null)],
      ];
    case 'culled':
      return ['The culling settings hide all the terrain in view.', ['Change them', () => openTab('render')]];
    case 'far': {
      const [distance, range] = [Math.round(reason.distance), reason.range].map(formatCount);
      return [`The terrain is about ${distance} blocks away, beyond the view distance of ${range}.`, RETURN];
    }
    case 'inside':
      return [
        `The camera is inside solid ground (${titleOf(reason.block).toLowerCase()}).`,
        ['Go to the surface', RETURN[1]],
      ];
    case 'below':
      return ['The camera is below the world.', RETURN];
    case 'sky':
      return ['The camera is looking at the sky. The terrain is below.', RETURN];
    case 'outside':
      return ['The camera is outside the world, and facing away from it.', RETURN];
    case 'turned':
      return ['The terrain is out of view, below or behind the camera.', RETURN];
  }
}

/** Says why nothing of the world is in view, and offers the way back. */
export function BlankView(): ReactElement | null {
  const viewer = useViewer();
  const [reason, setReason] = useState<BlankReason | null>(null);
  useEffect(() => watchBlankView(viewer, setReason), [viewer]);
  if (!reason) return null;
  const [text, remedy] = wordsFor(reason);
  return (
    <div className="blank-view card">
      <Notice action={remedy && <Button onClick={() => remedy[1](viewer)}>{remedy[0]}</Button>}>{text}</Notice>
    </div>
  );
}
