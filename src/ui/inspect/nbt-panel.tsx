import { ListTree } from 'lucide-react';
import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import type { NbtDocument } from '../../features/inspect/state';
import { MAX_MATCHES, matchingRows, visibleRows } from '../../inspect/tree/rows';
import { toJson, toSnbt } from '../../inspect/tree/write';
import { isBranch, sizeOf, type Tag } from '../../nbt/tag';
import { CopyButton, EmptyState, Loading, Notice, plural, Section, TextField } from '../kit';
import { NbtTree } from './nbt-tree';
import { useInspectState, useLoaded } from './use-inspection';
import './nbt.css';

/** Of a string, under the tree. Copying takes all of it. */
const SHOWN_LETTERS = 4000;

export default function NbtPanel(): ReactElement {
  const document = useInspectState((state) => state.document);
  if (document) return <Loaded document={document} />;
  return (
    <EmptyState icon={ListTree} title="No NBT is open">
      Click a block or an entity, choose a file on the World page, or drop a .dat file.
    </EmptyState>
  );
}

function Loaded({ document }: { document: NbtDocument }): ReactElement {
  const { value, failure } = useLoaded(document, () => document.load());
  if (value) return <Explorer key={document.title} title={document.title} root={value} />;
  return failure ? (
    <Section>
      <Notice severity="error">{failure}</Notice>
    </Section>
  ) : (
    <Loading label={`Reading ${document.title}…`} />
  );
}

function Explorer({ title, root }: { title: string; root: Tag }): ReactElement {
  const [typed, setTyped] = useState('');
  const text = useDeferredValue(typed.trim());
  // A file such as level.dat keeps everything in one branch.
  const [opened, setOpened] = useState<ReadonlySet<string>>(
    () => new Set(isBranch(root) && sizeOf(root) === 1 ? ['/0'] : []),
  );
  const [openedMatches, setOpenedMatches] = useState<ReadonlySet<string>>(new Set());
  const [chosenId, setChosenId] = useState('');
  const { rows, matches } = useMemo(
    () =>
      text ? matchingRows(root, title, text, openedMatches) : { rows: visibleRows(root, title, opened), matches: 0 },
    [root, title, text, opened, openedMatches],
  );
  const chosen = rows.find(({ id }) => id === chosenId) ?? rows.at(0);
  const toggle = (id: string): void =>
    (text ? setOpenedMatches : setOpened)((before) => {
      const after = new Set(before);
      if (!after.delete(id)) after.add(id);
      return after;
    });
  const count =
    matches >= MAX_MATCHES ? `The first ${plural(matches, 'match', 'matches')}` : plural(matches, 'match', 'matches');
  return (
    <div className="nbt">
      <TextField
        label="Search names and values"
        placeholder="Search names and values"
        type="search"
        hideLabel
        value={typed}
        onChange={(value) => {
          setTyped(value);
          setOpenedMatches(new Set());
        }}
        action={
          text && (
            <span className="hint nbt-count" role="status">
              {count}
            </span>
          )
        }
      />
      <NbtTree key={text} rows={rows} chosen={chosen} onChoose={setChosenId} onToggle={toggle} />
      {chosen && (
        <div className="nbt-chosen">
          {typeof chosen.node === 'string' && chosen.node.length > 24 && (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
            <pre tabIndex={0}>{chosen.node.slice(0, SHOWN_LETTERS)}</pre>
          )}
          <div className="row">
            <code className="grow truncate" title={chosen.path}>
              {chosen.path || title}
            </code>
            <span className="hint">SNBT</span>
            <CopyButton label="Copy as SNBT" text={() => toSnbt(chosen.node)} />
            <span className="hint">JSON</span>
            <CopyButton label="Copy as JSON" text={() => toJson(chosen.node)} />
          </div>
        </div>
      )}
    </div>
  );
}
