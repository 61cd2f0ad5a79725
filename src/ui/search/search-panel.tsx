import { Search } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import type { SearchKind } from '../../inspect/search/findings';
import { faultInState } from '../../inspect/search/matching';
import { Button, dimensionName, Section, Select, TextField, useViewer, useViewerState } from '../kit';
import { searchingOf } from './kept';
import { NoSave, useHasSave } from './parts';
import { SearchResults } from './results';

const KINDS: { value: SearchKind; label: string; example: string; hint: string }[] = [
  {
    value: 'block',
    label: 'Blocks',
    example: 'diamond ore',
    hint: 'Part of a name, an exact id, or a state like chest[type=single].',
  },
  { value: 'item', label: 'Items', example: 'elytra', hint: 'By id or given name, in any container or inventory.' },
  { value: 'entity', label: 'Entities', example: 'villager', hint: 'By type or given name. Players too.' },
  { value: 'sign', label: 'Signs', example: 'home', hint: 'Words on either side. Leave it empty for all signs.' },
  { value: 'biome', label: 'Biomes', example: 'cherry grove', hint: 'Leave it empty for all biomes.' },
  { value: 'structure', label: 'Structures', example: 'village', hint: 'Leave it empty for all structures.' },
];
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
