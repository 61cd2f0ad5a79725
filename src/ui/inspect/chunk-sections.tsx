import { ListTree } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ChunkSummary } from '../../inspect/details/lookups';
import { releaseOf } from '../../inspect/world/releases';
import { titleOf } from '../../world/titles';
import { Facts, formatBytes, formatCount, formatDate, IconButton, ListRow, openTab, Section } from '../kit';
import { LongList } from './long-list';
import { useInspection } from './use-inspection';
import { formatPlace, formatTicks } from './words';

export function ChunkSections({ chunk, dimension }: { chunk: ChunkSummary; dimension: string }): ReactElement {
  const inspection = useInspection();
  const { x, z, status, dataVersion, inhabitedTicks = null, savedAt, storedBytes, unpackedBytes, entities } = chunk;
  const release = dataVersion === null ? 'Before 1.9' : dataVersion !== undefined && releaseOf(dataVersion);
  const unpacked = unpackedBytes === undefined ? '' : `, ${formatBytes(unpackedBytes)} unpacked`;

  async function showNbt(): Promise<void> {
    await inspection.run((inspector) => inspector.showDocument(`Chunk ${x}, ${z}`, { kind: 'chunk', chunk: [x, z] }));
    openTab('nbt');
  }
  return (
    <>
      <Section
        title={`Chunk ${x}, ${z}`}
        actions={chunk.hasTag && <IconButton icon={ListTree} label="Show the chunk's NBT" onClick={showNbt} />}
      >
        <Facts
          rows={[
            ['Status', status],
            ['Version', release || null],
            ['Data version', dataVersion],
            ['Inhabited', inhabitedTicks === null ? null : formatTicks(inhabitedTicks)],
            ['Last saved', savedAt ? formatDate(savedAt * 1000) : null],
            ['Size', storedBytes === undefined ? null : formatBytes(storedBytes) + unpacked],
            ['Block entities', formatCount(chunk.blockEntityCount)],
            ['File', chunk.file],
          ]}
        />
      </Section>
      {entities.length > 0 && (
        <Section title="Entities in the chunk">
          <LongList
            label="Entities in the chunk"
            items={entities}
            row={(entity) => (
              <ListRow
                key={JSON.stringify(entity.ref)}
                title={entity.name || titleOf(entity.id)}
                aside={formatPlace(entity.position.map(Math.floor))}
                onClick={() => inspection.run((inspector) => inspector.selectEntity(entity, dimension))}
              />
            )}
          />
        </Section>
      )}
    </>
  );
}
