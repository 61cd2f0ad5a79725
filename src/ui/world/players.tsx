import type { ReactElement } from 'react';
import type { PlayerSummary } from '../../inspect/details/lookups';
import { LongList } from '../inspect/long-list';
import { useInspection, useLoaded } from '../inspect/use-inspection';
import { formatPlace } from '../inspect/words';
import { dimensionName, ListRow, Loading, Notice, openTab, Section, useViewer } from '../kit';
import { useFilter } from './filter';
import { travel } from './travel';

const fileOf = ({ ref }: PlayerSummary): string => (ref.kind === 'player' ? ref.file : '');

export function Players({ loadKey }: { loadKey: unknown }): ReactElement {
  const viewer = useViewer();
  const inspection = useInspection();
  const { value: players, failure } = useLoaded(loadKey, async () => (await inspection.inspector()).entities.players());
  const [found, field] = useFilter('Find a player', players ?? [], (player) => `${player.name} ${fileOf(player)}`);

  async function show(player: PlayerSummary): Promise<void> {
    await travel(viewer, player.dimension, player.position);
    await inspection.run((inspector) => inspector.selectEntity(player, player.dimension));
    openTab('inspect');
  }
  return (
    <Section title="Players">
      {failure && <Notice severity="error">The players cannot be read: {failure}</Notice>}
      {!players && !failure && <Loading />}
      {field}
      {players?.length === 0 ? (
        <p className="hint">None is saved in these files.</p>
      ) : (
        <LongList
          label="Players"
          items={found.toSorted((a, b) => a.name.localeCompare(b.name))}
          row={(player) => (
            <ListRow
              key={fileOf(player)}
              title={player.name}
              detail={`${formatPlace(player.position.map(Math.floor))} · ${dimensionName(player.dimension)}`}
              onClick={() => show(player)}
            />
          )}
        />
      )}
    </Section>
  );
}
