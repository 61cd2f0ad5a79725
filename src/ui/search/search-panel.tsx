import { Search } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { faultInState } from '../../inspect/search/matching';
import { Button, dimensionName, Section, Select, TextField, useViewer, useViewerState } from '../kit';
import { searchingOf } from './kept';
import { KINDS } from './kinds';
import { NoSave, useHasSave } from './parts';
import { SearchResults } from './results';

const ALL = '*';

export default function SearchPanel(): ReactElement {
  const searching = searchingOf(useViewer());
  const { kind, text, dimension } = useStore(searching.state);
  const dimensions = useViewerState((state) => state.subject?.dimensions) ?? [];
  const [fault, setFault] = useState<string | null>(null);
  const { example, hint } = KINDS.find(({ value }) => value === kind) ?? KINDS[0];
  if (!useHasSave()) return <NoSave />;

  function submit(event: FormEvent): void {
    event.preventDefault();
    const found = kind === 'block' ? faultInState(text) : null;
    setFault(found);
    if (!found) void searching.run();
  }

  return (
    <>
      <Section>
        <form className="search-form" onSubmit={submit}>
          <div className="search-pair">
            <Select
              label="Find"
              value={kind}
              options={KINDS}
              onChange={(next) => {
                setFault(null);
                searching.state.update({ kind: next });
              }}
            />
            {dimensions.length > 1 && (
              <Select
                label="In"
                value={dimension ?? ALL}
                options={[
                  { value: ALL, label: 'All dimensions' },
                  ...dimensions.map(({ id }) => ({ value: id, label: dimensionName(id) })),
                ]}
                onChange={(id) => searching.state.update({ dimension: id === ALL ? null : id })}
              />
            )}
          </div>
          <TextField
            label="Search for"
            hideLabel
            enterKeyHint="search"
            placeholder={example}
            hint={hint}
            error={fault}
            value={text}
            onChange={(next) => searching.state.update({ text: next })}
            action={
              <Button type="submit" variant="primary" icon={Search}>
                Search
              </Button>
            }
          />
        </form>
      </Section>
      <SearchResults searching={searching} />
    </>
  );
}
