import { Trash2 } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { useStore } from 'zustand';
import Remember from '../../features/remember/feature';
import type { TileSetFacts } from '../../store/browser/tile-database';
import {
  Button,
  dimensionName,
  Facts,
  formatBytes,
  IconButton,
  List,
  ListRow,
  Notice,
  Section,
  toast,
  useViewer,
} from '../kit';

/** Other tabs write too. */
const LOOK_EVERY_MS = 1000;

const bytesOf = (tileSets: TileSetFacts[]): number => tileSets.reduce((sum, { bytes }) => sum + bytes, 0);

export function KeptSection(): ReactElement {
  const remember = useViewer().feature(Remember);
  const { database } = remember;
  const { status, tileSets } = useStore(database.state);
  useEffect(() => {
    void database.list();
    const timer = setInterval(() => database.list(), LOOK_EVERY_MS);
    return () => clearInterval(timer);
  }, [database]);

  const all = tileSets ?? [];
  const worlds = [...new Set(all.map(({ world }) => world))].map((key) => all.filter(({ world }) => world === key));
  const clear = (world: string | null): Promise<void> => remember.clear(world).then(() => toast('Cleared'));
  return (
    <Section title="Kept in this browser">
      {status === 'unavailable' && (
        <Notice severity="warning">
          This window allows no storage, as some private ones do not. Worlds are read afresh each time.
        </Notice>
      )}
      {status === 'full' && (
        <Notice severity="warning">
          The browser has no more room, so nothing more is kept. What you see is not affected.
        </Notice>
      )}
      <Facts rows={[['Storage used', formatBytes(bytesOf(all))]]} />
      {worlds.length > 0 && (
        <List label="Kept worlds">
          {worlds.map((own) => (
            <ListRow
              key={own[0].world}
              title={own[0].name}
              detail={[...new Set(own.map(({ dimension }) => dimensionName(dimension)))].join(', ')}
              aside={formatBytes(bytesOf(own))}
              actions={<IconButton icon={Trash2} label={`Forget ${own[0].name}`} onClick={() => clear(own[0].world)} />}
            />
          ))}
        </List>
      )}
      <div className="row">
        <Button disabled={all.length === 0} onClick={() => clear(null)}>
          Clear
        </Button>
        <span className="hint grow">Your saves, packs and settings stay.</span>
      </div>
    </Section>
  );
}
