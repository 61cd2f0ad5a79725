import { listAt, numberAt, stringAt, valueAt } from '../../nbt/plain';
import type { Vec3 } from '../../voxel/camera';
import type { EntityTraits } from '../../voxel/entity-frame';
import type { Saved } from '../../world/saved';
import { textOf } from '../../world/text';

/** Says where to find an entity or a player again. */
export type EntityRef =
  { kind: 'entity'; chunk: [x: number, z: number]; index: number } | { kind: 'player'; file: string };

/** A saved entity or player, as far as drawing and listing it need. */
export interface EntitySummary {
  ref: EntityRef;
  id: string;
  /** Empty for most. */
  name: string;
  position: Vec3;
  yaw: number;
  pitch: number;
  traits: EntityTraits;
}

const RENAMED = new Map([
  ['zombie_pigman', 'zombified_piglin'],
  ['villager_golem', 'iron_golem'],
  ['snowman', 'snow_golem'],
  ['xp_orb', 'experience_orb'],
  ['ender_crystal', 'end_crystal'],
  ['primed_tnt', 'tnt'],
  ['falling_sand', 'falling_block'],
  ['commandblock_minecart', 'command_block_minecart'],
  ['vindication_illager', 'vindicator'],
  ['evocation_illager', 'evoker'],
]);
const BODILESS = /^(marker|interaction|area_effect_cloud|\w+_display)$/;
const UUID_TAIL = /(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

function scaleOf(type: string, { nbt }: Saved): number {
  if (type === 'slime' || type === 'magma_cube') return Math.max(1, Math.min(128, (numberAt(nbt, 'Size') ?? 0) + 1));
  const isYoung = type !== 'item' && (numberAt(nbt, 'Age') ?? 0) < 0;
  return isYoung || numberAt(nbt, 'IsBaby') || numberAt(nbt, 'Small') ? 0.5 : 1;
}

export function summaryOf(saved: Saved, ref: EntityRef): EntitySummary {
  const { id, x, y, z, nbt } = saved;
  const stored = id.replace(/^minecraft:/, '');
  const type = RENAMED.get(stored) ?? stored;
  const name = textOf(saved.name);
  const [yaw = 0, pitch = 0] = listAt(nbt, 'Rotation').map((angle) => Number(angle) || 0);
  const invisible = BODILESS.test(type) || Boolean(numberAt(nbt, 'Invisible'));
  const isNamed = name !== '' && (!invisible || Boolean(numberAt(nbt, 'CustomNameVisible')));
  const traits: EntityTraits = {
    type,
    name: isNamed ? name.replace(UUID_TAIL, '') : undefined,
    content: stringAt(valueAt(nbt, 'Item'), 'id')?.replace(/^minecraft:/, '') ?? stringAt(nbt, 'BlockState', 'Name'),
    invisible,
    scale: scaleOf(type, saved),
    dye: type === 'sheep' ? numberAt(nbt, 'Color') : undefined,
  };
  return { ref, id, name, position: [x, y, z], yaw, pitch, traits };
}
