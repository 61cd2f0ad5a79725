import type { ReactElement } from 'react';
import type { Outcome } from '../../features/shaders/state';
import type { BufferView } from '../../render/patch/patch-pipeline';
import { Segmented, Select } from '../kit';

const PICTURE = 'picture';
const CHANNELS = ['RGB', 'R', 'G', 'B', 'A'].map((label, i) => ({ value: String(i - 1), label }));

interface Props {
  outcome: Extract<Outcome, { opaqueBuffers: number[] }>;
  view: BufferView | null;
  onChange(view: BufferView | null): void;
}

/** Shows one of the patch's draw buffers in place of the picture. */
export function BufferViewer({ outcome, view, onChange }: Props): ReactElement {
  const { kind, opaqueBuffers, translucentBuffers } = outcome;
  const buffers = [...new Set([...opaqueBuffers, ...translucentBuffers])].map((colortex) => {
    const passes = [
      opaqueBuffers.includes(colortex) && 'opaque',
      translucentBuffers.includes(colortex) && 'translucent',
    ];
    return { value: String(colortex), label: `colortex${colortex}: ${passes.filter(Boolean).join(' and ')}` };
  });
  return (
    <>
      <Select
        label="Show"
        value={view ? String(view.colortex) : PICTURE}
        options={[
          { value: PICTURE, label: kind === 'g-buffer' ? 'Default shading' : 'The finished picture' },
          ...buffers,
        ]}
        onChange={(value) =>
          onChange(value === PICTURE ? null : { colortex: Number(value), channel: view?.channel ?? -1 })
        }
      />
      {view && (
        <Segmented
          label="Channel"
          value={String(view.channel)}
          options={CHANNELS}
          onChange={(channel) => onChange({ ...view, channel: Number(channel) })}
        />
      )}
    </>
  );
}
