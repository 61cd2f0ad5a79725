import { Globe } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { useStore } from 'zustand';
import type { WorldInfo } from '../../inspect/world/world-info';
import { TICKS_PER_DAY } from '../../voxel/game';
import { titleOf } from '../../world/titles';
import type { Place, World } from '../../world/world';
import { LongList } from '../inspect/long-list';
import { useInspection, useLoaded } from '../inspect/use-inspection';
import { formatPlace, formatTicks } from '../inspect/words';
import {
  CopyButton,
  dimensionName,
  EmptyState,
  Facts,
  formatBytes,
  formatCount,
  formatDate,
  List,
  ListRow,
  Loading,
  Notice,
  openTab,
  plural,
  Section,
  useViewer,
  useViewerState,
} from '../kit';
import { formatClock, minutesOfTicks } from '../view/clock';
import { useFilter } from './filter';
import { Players } from './players';
import { travel } from './travel';
import '../inspect/inspect.css';
import './world.css';

/** The game's own limit, which has been written as two numbers. */
const NO_BORDER = 59_999_968;

export default function WorldPanel(): ReactElement {
  const open = useStore(useViewer().saves.state, (state) => state.open);
  const kind = useViewerState(({ subject }) => subject?.kind);
  const dimension = useViewerState((state) => state.dimension);
  const key = useMemo(() => [open, dimension], [open, dimension]);
  if (open && kind !== 'replay') return <Save world={open.world} loadKey={key} />;
  const title = { replay: 'This is a recording', world: 'This is a published map', none: 'No save is open' };
  return (
    <EmptyState icon={Globe} title={title[kind ?? 'none']}>
      The seed, rules, players and size are only in the save itself. Open its folder or zip to see them.
    </EmptyState>
  );
}

function Save({ world, loadKey }: { world: World; loadKey: unknown }): ReactElement {
  const inspection = useInspection();
  const { value: info, failure } = useLoaded(loadKey, async () => (await inspection.inspector()).worldInfo());
  return (
    <>
      <Section>
        <h3 className="inspect-title">{world.name}</h3>
        {failure && <Notice severity="error">The world's files cannot be read: {failure}</Notice>}
        {info ? <Settings world={world} info={info} /> : !failure && <Loading />}
      </Section>
      {info && (
        <>
          <Players loadKey={loadKey} />
          {info.totalBytes > 0 && <Sizes info={info} />}
          {info.gameRules.length > 0 && <GameRules rules={info.gameRules} />}
          {info.dataFiles.length > 0 && <DataFiles files={info.dataFiles} root={world.root} />}
        </>
      )}
    </>
  );
}

function Settings({ world, info }: { world: World; info: WorldInfo }): ReactElement {
  const { seed, gameMode, difficulty, border, dayTime, age } = info;
  const borderText =
    border && `${formatCount(Math.round(border.size))} wide, round ${formatPlace([border.x, border.z])}`;
  return (
    <Facts
      rows={[
        ['Version', world.version],
        ['Data version', world.dataVersion],
        ['Software', info.software],
        ['Last played', world.lastPlayed && formatDate(world.lastPlayed)],
        ['Seed', seed === null ? 'Not in these files' : <Seed key="seed" seed={String(seed)} />],
        ['Spawn', world.spawn && <Spawn key="spawn" spawn={world.spawn} />],
        ['Border', border && border.size >= NO_BORDER ? 'None' : borderText],
        ['Game mode', gameMode && `${gameMode}${info.isHardcore ? ', hardcore' : ''}`],
        ['Difficulty', difficulty && titleOf(difficulty)],
        [
          'Time',
          dayTime === null
            ? null
            : `Day ${formatCount(Math.floor(dayTime / TICKS_PER_DAY))}, ${formatClock(minutesOfTicks(dayTime))}`,
        ],
        ['Weather', info.weather],
        ['Has run for', age === null ? null : formatTicks(age)],
      ]}
    />
  );
}

function Seed({ seed }: { seed: string }): ReactElement {
  return (
    <span className="world-seed">
      {seed}
      <CopyButton label="Copy the seed" text={seed} />
    </span>
  );
}

function Spawn({ spawn: { x, y, z, dimension } }: { spawn: Place }): ReactElement {
  const viewer = useViewer();
  return (
    <button
      type="button"
      className="world-link"
      title="Go to the spawn"
      onClick={() => travel(viewer, dimension, [x, y, z])}
    >
      {formatPlace([x, y, z])}
      {dimension !== 'minecraft:overworld' && ` in ${dimensionName(dimension)}`}
    </button>
  );
}

function Sizes({ info }: { info: WorldInfo }): ReactElement {
  const viewer = useViewer();
  const current = useViewerState((state) => state.dimension);
  return (
    <Section title="Size" actions={<span className="hint">{formatBytes(info.totalBytes)} in all</span>}>
      <List label="Size by dimension">
        {info.sizes.map(({ dimension, regions, terrainBytes, otherBytes }) => (
          <ListRow
            key={dimension}
            title={dimensionName(dimension)}
            detail={`${plural(regions, 'region')}, ${formatBytes(terrainBytes)} of terrain`}
            aside={formatBytes(terrainBytes + otherBytes)}
            selected={dimension === current}
            onClick={() => viewer.subject.setDimension(dimension)}
          />
        ))}
      </List>
    </Section>
  );
}

function GameRules({ rules }: { rules: WorldInfo['gameRules'] }): ReactElement {
  const [found, field] = useFilter('Find a rule', rules, ([name]) => name);
  return (
    <Section>
      <details className="inspect-more">
        <summary>{plural(rules.length, 'game rule')}</summary>
        <div className="stack world-rules">
          {field}
          <Facts rows={found} />
        </div>
      </details>
    </Section>
  );
}

function DataFiles({ files, root }: { files: WorldInfo['dataFiles']; root: string }): ReactElement {
  const inspection = useInspection();
  const [found, field] = useFilter('Find a file', files, ({ path }) => path);
  const nameOf = (path: string): string => (path.startsWith(root) ? path.slice(root.length) : path);

  async function show(path: string): Promise<void> {
    await inspection.run((inspector) => inspector.showDocument(nameOf(path), { kind: 'file', path }));
    openTab('nbt');
  }
  return (
    <Section title="NBT files">
      {field}
      <LongList
        label="NBT files"
        items={found}
        row={({ path, size }) => (
          <ListRow key={path} title={nameOf(path)} aside={formatBytes(size)} onClick={() => show(path)} />
        )}
      />
    </Section>
  );
}
