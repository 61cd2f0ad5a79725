import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import Replays from '../../features/replay/feature';
import { Button, useViewer } from '../kit';

export function SampleButton(): ReactElement {
  const viewer = useViewer();
  return (
    <Button variant="quiet" icon={Play} onClick={() => viewer.feature(Replays).playSample()}>
      Play a sample recording
    </Button>
  );
}
