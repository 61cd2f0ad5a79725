import { type ReactElement, useState } from 'react';
import { CopyButton, Section, Segmented } from '../kit';

const SYSTEMS = {
  Windows: { path: '%APPDATA%\\.minecraft\\saves', tip: 'Paste it into the address bar of the folder picker.' },
  macOS: {
    path: '~/Library/Application Support/minecraft/saves',
    tip: 'In the folder picker, press ⇧⌘G and paste it.',
  },
  Linux: { path: '~/.minecraft/saves', tip: 'In the folder picker, press Ctrl+L and paste it.' },
};

type System = keyof typeof SYSTEMS;

function thisSystem(): System {
  if (/Macintosh/.test(navigator.userAgent)) return 'macOS';
  return /X11/.test(navigator.userAgent) ? 'Linux' : 'Windows';
}

export function SaveLocations(): ReactElement {
  const [system, setSystem] = useState(thisSystem);
  const systems = [...new Set([thisSystem(), ...(Object.keys(SYSTEMS) as System[])])];
  const { path, tip } = SYSTEMS[system];
  return (
    <Section>
      <div className="save-locations stack">
        <div className="row">
          <span className="grow">Where saves live</span>
          <Segmented
            label="System"
            value={system}
            options={systems.map((value) => ({ value, label: value }))}
            onChange={setSystem}
          />
        </div>
        <div className="save-path row">
          <code className="grow">{path}</code>
          <CopyButton label="Copy the path" text={path} />
        </div>
        <p className="hint">{tip}</p>
      </div>
    </Section>
  );
}
