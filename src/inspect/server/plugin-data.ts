import { isCompound, type Plain } from '../../nbt/plain';
import { jsonOf } from '../json';

export interface PluginValue {
  /** The key's namespace, which is the plugin's name in lower case. */
  plugin: string;
  key: string;
  value: string;
  /** The id of the stack that carries it, if one does. */
  item: string | null;
}

/** Where Bukkit keeps the data of a world, an entity or a player, and of a block entity or a stack. */
const CONTAINERS = ['BukkitValues', 'PublicBukkitValues'];
/** These are entities in their own right. */
const RIDERS = ['Passengers', 'Riding'];

export function valuesInContainer(container: Plain | undefined, item: string | null = null): PluginValue[] {
  return Object.entries(isCompound(container) ? container : {}).map(([key, value]) => ({
    plugin: key.split(':')[0],
    key,
    value: typeof value === 'string' ? value : jsonOf(value),
    item,
  }));
}

/** From every container in this NBT, also those of its stacks. */
export function pluginValuesOf(nbt: Plain | undefined, item: string | null = null, isInner = false): PluginValue[] {
  if (Array.isArray(nbt)) return nbt.flatMap((inner) => pluginValuesOf(inner, item, true));
  if (!isCompound(nbt)) return [];
  const carrier = isInner && typeof nbt.id === 'string' ? nbt.id : item;
  return Object.entries(nbt).flatMap(([key, value]) => {
    if (CONTAINERS.includes(key)) return valuesInContainer(value, carrier);
    return RIDERS.includes(key) ? [] : pluginValuesOf(value, carrier, true);
  });
}
