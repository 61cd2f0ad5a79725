import { Box, SearchX } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Choice } from '../../viewer/state';
import { Dialog, EmptyState, formatDate, List, ListRow, Section, TextField, useViewer, useViewerState } from '../kit';

const FILTER_FROM = 8;

/** Asks which to open, when a drop holds several worlds or recordings. */
export function Chooser(): ReactElement | null {
  const choices = useViewerState((state) => state.choices);
  return choices && <Choices choices={choices} />;
}

function Choices({ choices }: { choices: Choice[] }): ReactElement {
  const viewer = useViewer();
  const [filter, setFilter] = useState('');
  const matches = choices
    .map((choice, index) => ({ ...choice, index }))
    .filter(({ name, detail }) => `${name} ${detail}`.toLowerCase().includes(filter.trim().toLowerCase()))
    .sort((a, b) => (b.date ?? 0) - (a.date ?? 0));
  return (
    <Dialog title="Choose what to open" onClose={() => viewer.opener.choose(null)}>
      <Section>
        {choices.length >= FILTER_FROM && (
          <TextField label="Filter" hideLabel placeholder="Filter by name" value={filter} onChange={setFilter} />
        )}
        {matches.length === 0 && <EmptyState icon={SearchX} title="Nothing has that name" />}
        <List label="Found">
          {matches.map(({ index, name, detail, date, icon }) => (
            <ListRow
              key={index}
              lead={<Picture image={icon} />}
              title={<strong>{name}</strong>}
              detail={[date !== null && formatDate(date), detail].filter(Boolean).join(' · ')}
              onClick={() => viewer.opener.choose(index)}
            />
          ))}
        </List>
      </Section>
    </Dialog>
  );
}

function Picture({ image }: { image: Blob | null }): ReactElement {
  const [url, setUrl] = useState<string | null>(null);
  useEffect(() => {
    const made = image && URL.createObjectURL(image);
    setUrl(made);
    return () => {
      if (made) URL.revokeObjectURL(made);
    };
  }, [image]);
  return (
    <span className="choice-picture">{url ? <img src={url} alt="" onError={() => setUrl(null)} /> : <Box />}</span>
  );
}
