import type { ReactElement } from 'react';
import type { OverlayKind } from '../../features/inspect/state';
import { useInspection, useInspectState } from '../inspect/use-inspection';
import { type Option, Section, Select } from '../kit';
import { OVERLAY_NAMES } from './overlay-names';

const OPTIONS = Object.entries({ none: 'None', ...OVERLAY_NAMES }).map(([value, label]) => ({
  value,
  label,
})) as Option<OverlayKind | 'none'>[];

export default function OverlaySection(): ReactElement {
  const inspection = useInspection();
  const overlay = useInspectState((state) => state.overlay);
  return (
    <Section>
      <Select
        label="Overlay"
        value={overlay ?? 'none'}
        options={OPTIONS}
        onChange={(kind) => inspection.setOverlay(kind === 'none' ? null : kind)}
      />
    </Section>
  );
}
