import { Trash2 } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import Presets from '../../features/presets/feature';
import type { Settings } from '../../viewer/api';
import { DEFAULT_SETTINGS } from '../../viewer/settings';
import { Button, IconButton, List, ListRow, Notice, plural, Section, TextField, useViewer } from '../kit';
import { QUALITY_NAMES } from './quality';

const MAX_NAME_LENGTH = 60;

export function SavedPresets(): ReactElement {
  const viewer = useViewer();
  const feature = viewer.feature(Presets);
  const { presets, canStore } = useStore(feature.state);
  const current = useStore(viewer.settings);
  const [name, setName] = useState('');
  const isCurrent = (settings: Settings): boolean =>
    Object.entries(settings).every(([key, value]) => current[key as keyof Settings] === value);

  function save(event: FormEvent): void {
    event.preventDefault();
    feature.save(name.trim());
    setName('');
  }

  const row = (title: string, settings: Settings, actions?: ReactElement): ReactElement => (
    <ListRow
      key={actions ? title : ''}
      title={title}
      detail={`${QUALITY_NAMES[settings.quality]}, ${plural(settings.viewDistance, 'chunk')}, ${settings.customMode ? 'custom' : settings.preset.toLowerCase()}`}
      selected={isCurrent(settings)}
      onClick={() => viewer.settings.change(settings)}
      actions={actions}
    />
  );
  return (
    <Section title="Your presets">
      <List label="Presets">
        {row('Defaults', DEFAULT_SETTINGS)}
        {presets.map((preset) =>
          row(
            preset.name,
            preset.settings,
            <IconButton icon={Trash2} label={`Delete ${preset.name}`} onClick={() => feature.remove(preset.name)} />,
          ),
        )}
      </List>
      <form onSubmit={save}>
        <TextField
          label="Save these settings as"
          placeholder="Name"
          maxLength={MAX_NAME_LENGTH}
          value={name}
          onChange={setName}
          action={
            <Button type="submit" disabled={name.trim() === ''}>
              {presets.some((preset) => preset.name === name.trim()) ? 'Replace' : 'Save'}
            </Button>
          }
        />
      </form>
      {!canStore && (
        <Notice severity="warning">This browser is not keeping settings, so they end with this visit.</Notice>
      )}
    </Section>
  );
}
