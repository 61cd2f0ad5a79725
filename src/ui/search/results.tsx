import { Scissors, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import SearchTools from '../../features/search/feature';
import type { Results, Searching } from '../../features/search/searching';
import { ELSEWHERE } from '../../inspect/scan/patches';
import { type Hit, MAX_HITS, type SearchKind, type SearchQuery } from '../../inspect/search/findings';
import type { Pin } from '../../inspect/sql/pins';
import { modOf, titleOf } from '../../world/titles';
import {
  Button,
  dimensionName,
  formatCount,
  IconButton,
  List,
  ListRow,
  plural,
  Section,
  useViewer,
  useViewerState,
} from '../kit';
import { KINDS } from './kinds';
import { TaskStatus, useFirst } from './parts';
import { showPin } from './show-pin';

const UNITS: Record<SearchKind, [one: string, many?: string]> = {
  block: ['block'],
  item: ['item'],
  entity: ['entity', 'entities'],
  sign: ['sign'],
  biome: ['chunk'],
  structure: ['structure'],
  data: ['value'],
};

export function SearchResults({ searching }: { searching: Searching }): ReactNode {
  const { results } = useStore(searching.state);
  const { progress, failure, wasCancelled } = useStore(searching.task.state);
  if (!results && !progress && !failure && !wasCancelled) return null;
  return (
    <Section>
      <TaskStatus task={searching.task} cancelled="Cancelled. The rest of the world was not searched." />
      {results && <Found searching={searching} results={results} isComplete={!progress && !failure && !wasCancelled} />}
    </Section>
  );
}

function summaryOf({ query, tally }: Results): string {
  const total = tally.reduce((sum, [, count]) => sum + count, 0);
  // A chunk can have several biomes, so their chunks do not add up.
  return query.kind === 'biome' && tally.length > 1
    ? plural(tally.length, 'biome')
    : plural(total, ...UNITS[query.kind]);
}

function Found({
  searching,
  results,
  isComplete,
}: {
  searching: Searching;
  results: Results;
  isComplete: boolean;
}): ReactElement {
  const { query, tally, hits, hasMore } = results;
  const isData = query.kind === 'data';
  const [groups, moreGroups] = useFirst(tally, isData ? 20 : 4, 50);
  const [shown, more] = useFirst(hits, 30);
  useEffect(() => searching.showPins(), [searching]);

  function narrow(id: string): void {
    const properties = query.kind === 'block' ? (/\[.*/.exec(query.text)?.[0] ?? '') : '';
    searching.state.update({ kind: query.kind, text: isData ? `${id}:` : id + properties });
    void searching.run();
  }

  return (
    <>
      <div className="row">
        <strong className="grow" role="status">
          {tally.length === 0 && isComplete
            ? 'Nothing found'
            : `${summaryOf(results)} ${isComplete ? 'found' : 'so far'}`}
        </strong>
        <IconButton icon={X} label="Clear the results" onClick={() => searching.clear()} />
      </div>
      {tally.length === 0 && isComplete && !isData && <LookElsewhere searching={searching} query={query} />}
      {(isData || (tally.length > 1 && query.kind !== 'sign')) && (
        <div className="search-tally">
          <List label={isData ? 'By plugin' : 'By name'}>
            {groups.map(([id, count]) => (
              <ListRow
                key={id}
                title={isData ? id : titleOf(id)}
                detail={modOf(id) || undefined}
                aside={formatCount(count)}
                onClick={() => narrow(id)}
              />
            ))}
          </List>
          {moreGroups}
        </div>
      )}
      {hits.length > 0 && (
        <List label="Results">
          {shown.map(({ hit, pin }, index) => (
            <HitRow key={index} hit={hit} pin={pin} />
          ))}
        </List>
      )}
      {more}
      {hasMore && (
        <p className="hint">
          The nearest {formatCount(MAX_HITS)} are listed and pinned. Search from elsewhere for others.
        </p>
      )}
    </>
  );
}

function LookElsewhere({ searching, query: { kind, text } }: { searching: Searching; query: SearchQuery }): ReactNode {
  function lookIn(other: SearchKind): void {
    searching.state.update({ kind: other, text });
    void searching.run();
  }

  if (text.trim() === '' || text.includes('[')) return null;
  return (
    <>
      <p className="hint">Look for it among:</p>
      <div className="row wrap">
        {KINDS.filter(({ value }) => value !== kind).map(({ value, label }) => (
          <Button key={value} onClick={() => lookIn(value)}>
            {label}
          </Button>
        ))}
      </div>
    </>
  );
}

function HitRow({ hit: { title, detail, at, dimension, distance }, pin }: { hit: Hit; pin: Pin | null }): ReactElement {
  const viewer = useViewer();
  const isSelected = useStore(viewer.feature(SearchTools).marks, ({ selected }) => pin !== null && selected === pin);
  const isCut = useViewerState(({ cutY }) => at !== null && cutY === at[1]);
  const away = distance >= ELSEWHERE ? dimensionName(dimension) : `${formatCount(Math.round(distance))} m`;

  function toggleCut(): void {
    viewer.terrain.setCutY(isCut || !at ? null : at[1]);
    if (pin) showPin(viewer, pin);
  }

  return (
    <ListRow
      title={title}
      detail={[at?.join(' '), detail].filter(Boolean).join(' · ')}
      aside={at ? away : undefined}
      selected={isSelected}
      onClick={pin ? () => showPin(viewer, pin) : undefined}
      actions={
        isSelected && (
          <IconButton icon={Scissors} label="Cut away what is above it" pressed={isCut} onClick={toggleCut} />
        )
      }
    />
  );
}
