import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import Remember, { type ImportStatus } from '../../features/remember/feature';
import {
  Button,
  dimensionName,
  formatCount,
  Notice,
  ProgressBar,
  plural,
  Section,
  useViewer,
  useViewerState,
} from '../kit';

function Outcome({ status }: { status: ImportStatus }): ReactElement {
  const { world, done, failed, total, phase, error } = status;
  const kept = done - failed;
  if (error) return <Notice severity="error">{`The import of ${world} stopped: ${error}. Start it again.`}</Notice>;
  if (kept === total) return <Notice>{`Imported ${plural(total, 'region')} of ${world}.`}</Notice>;
  const count = `${formatCount(kept)} of ${plural(total, 'region')} of ${world}`;
  if (phase === 'cancelled') return <Notice>{`Cancelled after ${count}. Import again to go on from there.`}</Notice>;
  return <Notice severity="warning">{`Imported ${count}. The rest could not be read, or found no room.`}</Notice>;
}

export function ImportSection(): ReactElement {
  const remember = useViewer().feature(Remember);
  const { import: status, isFollowing } = useStore(remember.state);
  const isUnavailable = useStore(remember.database.state, ({ status }) => status === 'unavailable');
  const dimension = useViewerState((state) => state.dimension);
  useViewerState((state) => state.subject);
  const all = remember.importable();
  const shown = all.filter((spec) => spec.dimension.id === dimension);
  return (
    <Section title="Import">
      <p className="hint">
        {all.length > 0
          ? 'Far terrain is kept as you look around. An import reads all of it now, in the background.'
          : 'Open a world of your own to import its far terrain, so that it reopens at once.'}
      </p>
      {status?.phase === 'running' ? (
        <ProgressBar
          label={`${dimensionName(status.dimension)}: ${formatCount(status.done)} of ${plural(status.total, 'region')}`}
          fraction={status.done / status.total}
          onCancel={() => remember.cancelImport()}
        />
      ) : (
        <>
          {shown.length > 0 && (
            <div className="row wrap">
              <Button variant="primary" disabled={isUnavailable} onClick={() => remember.import(shown)}>
                Import {dimensionName(shown[0].dimension.id)}
              </Button>
              {all.length > 1 && (
                <Button disabled={isUnavailable} onClick={() => remember.import(all)}>
                  Import all dimensions
                </Button>
              )}
            </div>
          )}
          {status && <Outcome status={status} />}
        </>
      )}
      {all.length > 0 && (
        <p className="hint">
          {isFollowing
            ? 'This folder refreshes when the game saves it.'
            : "Drop a world's folder on the window, and it also refreshes when the game saves."}
        </p>
      )}
    </Section>
  );
}
