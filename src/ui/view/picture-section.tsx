import { Image as ImageIcon } from 'lucide-react';
import { lazy, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { orbited } from '../../camera/motion';
import { RADIANS } from '../../voxel/camera';
import { Boundary, Button, type Option, Section, Segmented, useViewer } from '../kit';

const PosterDialog = lazy(() => import('./poster-dialog'));

type Kind = 'perspective' | 'top-down' | 'isometric';

const KINDS: Option<Kind>[] = [
  { value: 'perspective', label: 'Perspective' },
  { value: 'top-down', label: 'Top-down' },
  { value: 'isometric', label: 'Isometric' },
];
/** At this pitch a cube's three faces look equally large. */
const ISOMETRIC_PITCH = Math.atan(Math.SQRT1_2) / RADIANS;

export function PictureSection(): ReactElement {
  const viewer = useViewer();
  const { rig, settings } = viewer;
  const isFlat = useStore(settings, ({ projection }) => projection === 'orthographic');
  const isSteep = useStore(rig.state, ({ camera }) => camera.pitch > 70);
  const [isPosterOpen, setPosterOpen] = useState(false);

  function choose(kind: Kind): void {
    settings.change({ projection: kind === 'perspective' ? 'perspective' : 'orthographic' });
    if (kind === 'perspective') return;
    const { camera } = rig;
    const [yaw, pitch] = kind === 'top-down' ? [180, 90] : [Math.floor(camera.yaw / 90) * 90 + 45, ISOMETRIC_PITCH];
    rig.setMode('map');
    rig.glideTo(orbited(camera, rig.focus(), yaw - camera.yaw, pitch - camera.pitch));
  }

  return (
    <Section title="Picture">
      <Segmented
        label="Projection"
        value={isFlat ? (isSteep ? 'top-down' : 'isometric') : 'perspective'}
        options={KINDS}
        onChange={choose}
      />
      <Button icon={ImageIcon} onClick={() => setPosterOpen(true)}>
        Save a poster…
      </Button>
      {isPosterOpen && (
        <Boundary name="The poster dialog">
          <PosterDialog onClose={() => setPosterOpen(false)} />
        </Boundary>
      )}
    </Section>
  );
}
