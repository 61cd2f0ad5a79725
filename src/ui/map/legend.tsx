import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useInspection, useInspectState } from '../inspect/use-inspection';
import { IconButton, ProgressBar } from '../kit';
import { OVERLAY_NAMES } from './overlay-names';
import './map.css';

export default function Legend(): ReactElement | null {
  const inspection = useInspection();
  const overlay = useInspectState((state) => state.overlay);
  const legend = useInspectState((state) => state.legend);
  if (!overlay) return null;
  const { entries = [], note = null, fraction = 0 } = legend ?? {};
  return (
    <section className="legend card" aria-label="Legend">
      <div className="row">
        <strong className="grow">{OVERLAY_NAMES[overlay]}</strong>
        <IconButton icon={X} label="Remove the overlay" onClick={() => inspection.setOverlay(null)} />
      </div>
      {entries.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
        <ul tabIndex={0}>
          {entries.map(({ label, colour }) => (
            <li key={label} className="row">
              <span className="legend-swatch" style={{ background: `#${colour.toString(16).padStart(6, '0')}` }} />
              {label}
            </li>
          ))}
        </ul>
      )}
      {note && <p className="hint">{note}</p>}
      {fraction < 1 && <ProgressBar label="Reading chunks" fraction={fraction} />}
    </section>
  );
}
