import { ListTree, MousePointerClick, Ruler, X } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Selection } from '../../features/inspect/state';
import { measure, teleportCommand } from '../../inspect/pick/places';
import type { Vec3 } from '../../voxel/camera';
import { parseState } from '../../voxel/state';
import { titleOf } from '../../world/titles';
import {
  Button,
  CopyButton,
  dimensionName,
  EmptyState,
  Facts,
  formatCount,
  IconButton,
  Loading,
  openTab,
  Section,
  Switch,
  useViewer,
} from '../kit';
import { ChunkSections } from './chunk-sections';
import { RecordSections } from './record-sections';
import { StyledText } from './styled-text';
import { useInspection, useInspectState, useIsPickSlow } from './use-inspection';
import { formatBlocks, formatPlace } from './words';
import './inspect.css';

export default function InspectPanel(): ReactElement {
  const inspection = useInspection();
  const { selection, anchor, isMiss, throughWater, showsEntities } = useInspectState(
    useShallow(({ selection, anchor, isMiss, throughWater, showsEntities }) => ({
      selection,
      anchor,
      isMiss,
      throughWater,
      showsEntities,
    })),
  );
  const isSlow = useIsPickSlow();
  return (
    <>
      {anchor && <Measuring from={anchor} to={selection?.position ?? anchor} />}
      {selection ? (
        <Fragment key={keyOf(selection)}>
          <Summary selection={selection} />
          {selection.record && <RecordSections record={selection.record} icons={selection.icons} />}
          {selection.chunk && <ChunkSections chunk={selection.chunk} dimension={selection.dimension} />}
        </Fragment>
      ) : isSlow ? (
        <Loading label="Looking…" />
      ) : (
        <EmptyState icon={MousePointerClick} title={isMiss ? 'Nothing there' : 'Click anything'}>
          Click a block, a mob or a player, however far away. <kbd>I</kbd> inspects the middle of the view.
        </EmptyState>
      )}
      <Section>
        <Switch
          label="Click through water"
          value={throughWater}
          onChange={(value) => inspection.state.update({ throughWater: value })}
        />
        <Switch
          label="Show saved entities and players"
          value={showsEntities}
          onChange={(value) => inspection.setShowsEntities(value)}
        />
      </Section>
    </>
  );
}

function keyOf(selection: Selection): string {
  if (selection.kind === 'recorded') return String(selection.entityId);
  return JSON.stringify(selection.kind === 'block' ? selection.position : selection.entity.ref);
}

function idOf(selection: Selection): string {
  if (selection.kind === 'recorded') return selection.record.id;
  return selection.kind === 'block' ? selection.block.state : selection.entity.id;
}

function Summary({ selection }: { selection: Selection }): ReactElement {
  const inspection = useInspection();
  const { open } = useViewer().saves.state.getState();
  const { record, position, dimension } = selection;
  const block = selection.kind === 'block' ? selection.block : null;
  const id = idOf(selection);
  const standing: Vec3 = block ? [position[0] + 0.5, position[1] + 1, position[2] + 0.5] : position;
  const command = teleportCommand(
    standing,
    dimension,
    open ? (open.world.dataVersion ?? selection.chunk?.dataVersion ?? 0) : null,
  );

  async function showNbt(): Promise<void> {
    await inspection.run((inspector) => inspector.showDocumentOf(selection));
    openTab('nbt');
  }
  return (
    <Section>
      <div className="row">
        <h3 className="grow inspect-title" aria-live="polite">
          {record && record.name.length > 0 ? <StyledText spans={record.name} /> : titleOf(parseState(id).name)}
        </h3>
        <IconButton
          icon={X}
          label="Clear the selection"
          onClick={() => inspection.run((inspector) => inspector.clear())}
        />
      </div>
      <div>
        <Copyable label={block ? 'Copy the block state' : 'Copy the id'} text={id} />
        <Copyable label="Copy the teleport command" text={command} />
      </div>
      <Facts
        rows={[
          ['Position', formatPlace(position)],
          ['Dimension', block ? null : dimensionName(dimension)],
          ['Stored as', selection.kind === 'block' ? selection.stored : null],
          ['Accuracy', selection.kind === 'block' && selection.isApproximate ? 'Approximate, from far terrain' : null],
          ['Drawn as', selection.kind === 'block' ? selection.drawnAs : null],
          ['Biome', block?.biome],
          ['Light', block && (block.light ? `Sky ${block.light.sky}, block ${block.light.block}` : 'Not stored')],
          ['Block entity', block && record?.id],
          ...(record?.facts ?? []),
        ]}
      />
      <div className="row wrap">
        <Button icon={Ruler} onClick={() => inspection.state.update({ anchor: position })}>
          Measure from here
        </Button>
        {record && selection.kind !== 'recorded' && (
          <Button icon={ListTree} onClick={showNbt}>
            NBT
          </Button>
        )}
      </div>
    </Section>
  );
}

function Copyable({ label, text }: { label: string; text: string }): ReactElement {
  return (
    <div className="row">
      <code className="grow inspect-code">
        {text.split(/(?<=[[,])/).map((part, index) => (
          <Fragment key={index}>
            {part}
            <wbr />
          </Fragment>
        ))}
      </code>
      <CopyButton label={label} text={text} />
    </div>
  );
}

function Measuring({ from, to }: { from: Vec3; to: Vec3 }): ReactElement {
  const inspection = useInspection();
  const { offset, straight, level, size, blocks } = measure(from, to);
  const stop = <IconButton icon={X} label="Stop measuring" onClick={() => inspection.state.update({ anchor: null })} />;
  return (
    <Section title={`From ${formatPlace(from.map(Math.floor))}`} actions={stop}>
      {straight === 0 ? (
        <p>Click the other end.</p>
      ) : (
        <Facts
          rows={[
            ['Distance', formatBlocks(straight)],
            ['On the level', formatBlocks(level)],
            ['Offset', formatPlace(offset)],
            ['Box', `${size.join(' × ')} = ${formatCount(blocks)}`],
          ]}
        />
      )}
    </Section>
  );
}
