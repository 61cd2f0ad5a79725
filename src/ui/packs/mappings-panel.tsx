import { Download, Plus, Trash2, Upload } from 'lucide-react';
import { type ReactElement, type SubmitEvent, useId, useState } from 'react';
import { useStore } from 'zustand';
import { checkedState } from '../../blocks/packs/mappings';
import { writeMappings } from '../../blocks/packs/mappings-file';
import { messageOf } from '../../voxel/problem';
import {
  Button,
  download,
  FileButton,
  formatCount,
  IconButton,
  List,
  ListRow,
  Section,
  Switch,
  TextField,
  useViewer,
  useViewerState,
} from '../kit';
import { useStack } from './use-stack';

const MAX_ROWS = 200;

function errorIn(text: string): string | null {
  try {
    checkedState(text);
    return null;
  } catch (error) {
    return text.trim() === '' ? 'Name a block.' : `${messageOf(error)}.`;
  }
}

function shortened(state: string): string {
  return state.replace(/^minecraft:/, '');
}

export default function MappingsPanel(): ReactElement {
  const viewer = useViewer();
  const stack = useStack();
  const mappings = useStore(stack.state, (state) => state.mappings);
  const problems = useViewerState((state) => state.problems);
  const guessed = new Set(problems.flatMap(({ blocks }) => blocks ?? []));
  const guessedId = useId();
  const [draft, setDraft] = useState({ from: '', to: '', stateForState: true });
  const [wasTried, setWasTried] = useState(false);
  const [fromError, toError] = [errorIn(draft.from), errorIn(draft.to)];

  function add(event: SubmitEvent): void {
    event.preventDefault();
    setWasTried(Boolean(fromError || toError));
    if (fromError || toError) return;
    stack.addMapping({ ...draft, from: checkedState(draft.from), to: checkedState(draft.to) });
    setDraft({ ...draft, from: '', to: '' });
  }

  return (
    <>
      <form onSubmit={add}>
        <Section>
          <TextField
            label="Draw this"
            placeholder="mymod:ash_stairs"
            hint="Add properties, like [lit=true], to map only those states."
            list={guessedId}
            value={draft.from}
            error={wasTried ? fromError : null}
            onChange={(from) => setDraft({ ...draft, from })}
          />
          <TextField
            label="As that"
            placeholder="andesite_stairs"
            value={draft.to}
            error={wasTried ? toError : null}
            onChange={(to) => setDraft({ ...draft, to })}
          />
          <Switch
            label="State for state"
            hint="Keeps facing, half and the other properties."
            value={draft.stateForState}
            onChange={(stateForState) => setDraft({ ...draft, stateForState })}
          />
          <Button type="submit" variant="primary" icon={Plus}>
            Add mapping
          </Button>
        </Section>
        <datalist id={guessedId}>
          {[...guessed].sort().map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </form>
      <Section title="Mappings">
        {mappings.length === 0 && <p className="hint">None yet. A mapping changes only how a block is drawn.</p>}
        <List label="Mappings">
          {mappings
            .slice(-MAX_ROWS)
            .reverse()
            .map((mapping) => (
              <ListRow
                key={mapping.from}
                title={shortened(mapping.from)}
                detail={`as ${shortened(mapping.to)}${mapping.stateForState ? ', state for state' : ''}`}
                onClick={() => setDraft(mapping)}
                actions={
                  <IconButton
                    icon={Trash2}
                    label={`Remove the mapping of ${mapping.from}`}
                    onClick={() => stack.setMappings(mappings.filter((other) => other !== mapping))}
                  />
                }
              />
            ))}
        </List>
        {mappings.length > MAX_ROWS && (
          <p className="hint">And {formatCount(mappings.length - MAX_ROWS)} older ones.</p>
        )}
        <div className="row wrap">
          <FileButton icon={Upload} accept=".json" onFiles={(files) => viewer.opener.open(files)}>
            Import
          </FileButton>
          <Button
            icon={Download}
            disabled={mappings.length === 0}
            onClick={() => download('lodescope-mappings.json', writeMappings(mappings), 'application/json')}
          >
            Export
          </Button>
          <Button variant="quiet" disabled={mappings.length === 0} onClick={() => stack.setMappings([])}>
            Remove all
          </Button>
        </div>
      </Section>
    </>
  );
}
