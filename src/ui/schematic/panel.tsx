import { Download } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import Inspection from '../../features/inspect/feature';
import { type Material, materialRows, materialsOf, stacksOf } from '../../inspect/counts/materials';
import { csvFile } from '../../inspect/csv';
import type { Icon } from '../../inspect/details/icons';
import { statedBounds } from '../../viewer/state';
import { titleOf } from '../../world/titles';
import type { Bounds, World } from '../../world/world';
import { ItemPicture } from '../inspect/item-picture';
import {
  Button,
  download,
  Facts,
  formatCount,
  IconButton,
  List,
  ListRow,
  type Option,
  plural,
  Section,
  Segmented,
  useViewer,
  useViewerState,
} from '../kit';
import { stateCountingOf } from '../search/kept';
import { NoSave, TaskStatus, useFirst } from '../search/parts';
import { NbtButton } from './nbt-button';
import { topLayerOf } from './top-layer';
import './schematic.css';

type Reach = 'all' | 'shown' | 'layer';

const REACHES: Option<Reach>[] = [
  { value: 'all', label: 'All' },
  { value: 'shown', label: 'Up to layer' },
  { value: 'layer', label: 'One layer' },
];

export default function SchematicPanel(): ReactNode {
  const world = useStore(useViewer().saves.state, ({ open }) => open?.world);
  const bounds = useViewerState(statedBounds);
  if (!world || !bounds) return <NoSave />;
  const size = bounds.max.map((edge, axis) => formatCount(edge - bounds.min[axis] + 1)).join(' × ');
  return (
    <>
      <Section title="File" actions={world.document && <NbtButton path={world.document} />}>
        <Facts rows={[['Size', size], ...(world.details ?? [])]} />
      </Section>
      <Materials world={world} bounds={bounds} />
    </>
  );
}

function Materials({ world, bounds }: { world: World; bounds: Bounds }): ReactElement {
  const viewer = useViewer();
  const counting = stateCountingOf(viewer);
  const { counted } = useStore(counting.state);
  const { progress, failure, wasCancelled } = useStore(counting.task.state);
  const isIdle = !counted && !progress && !failure && !wasCancelled;
  useEffect(() => {
    if (isIdle) void counting.run(null);
  }, [counting, isIdle]);

  const [reach, setReach] = useState<Reach>('all');
  const layer = useViewerState(({ cutY }) => topLayerOf(bounds, cutY));
  const [minY, maxY] = [reach === 'layer' ? layer : bounds.min[1], reach === 'all' ? bounds.max[1] : layer];
  const materials = useMemo(() => (counted ? materialsOf(counted.blocks, minY, maxY) : []), [counted, minY, maxY]);
  const [shown, more] = useFirst(materials, 100);
  const [icons, setIcons] = useState<Map<string, Icon>>();
  const finished = progress ? null : counted;
  useEffect(() => {
    const ids = finished ? materialsOf(finished.blocks).map(({ id }) => id) : [];
    if (ids.length > 0)
      void viewer.feature(Inspection).run(async (inspector) => setIcons(await inspector.iconsOf(ids)));
  }, [viewer, finished]);

  const [first, last] = [minY, maxY].map((y) => y - bounds.min[1] + 1);
  const layers = first === last ? `layer ${first}` : `layers ${first} to ${last}`;
  const total = materials.reduce((sum, { count }) => sum + count, 0);
  const save = (): void =>
    download(
      `${world.name} materials${reach === 'all' ? '' : `, ${layers}`}.csv`,
      csvFile(materialRows(materials)),
      'text/csv',
    );
  const isWhole = counted !== null && !progress && !wasCancelled && !failure;
  return (
    <Section
      title="Materials"
      actions={<IconButton icon={Download} label="Save the materials as CSV" disabled={!isWhole} onClick={save} />}
    >
      <Segmented label="Layers to count" value={reach} onChange={setReach} options={REACHES} />
      <TaskStatus task={counting.task} cancelled="Cancelled. This list covers only a part." />
      {wasCancelled && <Button onClick={() => counting.run(null)}>Count again</Button>}
      {counted && (
        <p
          className="hint"
          role="status"
        >{`${plural(total, 'item')} of ${plural(materials.length, 'kind')}, in ${layers}`}</p>
      )}
      <List label="Materials">
        {shown.map((material) => (
          <MaterialRow key={material.id} material={material} icon={icons?.get(material.id)} />
        ))}
      </List>
      {more}
    </Section>
  );
}

function MaterialRow({ material, icon }: { material: Material; icon?: Icon }): ReactElement {
  const { id, count, stackSize } = material;
  const { stacks, rest, boxes } = stacksOf(material);
  const inStacks =
    stacks > 0 && stackSize > 1 && `${formatCount(stacks)} × ${stackSize}${rest > 0 ? ` + ${rest}` : ''}`;
  const mod = !id.startsWith('minecraft:') && id.split(':')[0];
  const detail = [mod, inStacks, boxes > 1 && plural(boxes, 'shulker box', 'shulker boxes')]
    .filter(Boolean)
    .join(' · ');
  const picture = (
    <span className="material-picture" aria-hidden="true">
      <ItemPicture id={id} icon={icon} />
    </span>
  );
  return <ListRow lead={picture} title={titleOf(id)} detail={detail} aside={formatCount(count)} />;
}
