import { parseState } from '../voxel/state';

/** One entry of a `block.N` line. */
export interface BlockRule {
  id: number;
  /** Its place in the file: the first rule that matches wins. */
  order: number;
  /** A state matches when it has one of the listed values for each of these properties. */
  properties: [name: string, values: string[]][];
}

/**
 * A pack's `block.properties` as plain data, so it can be posted to a worker. Keys are block names with their
 * namespace, or `*_word` for every block whose name ends in that word.
 */
export type BlockIds = ReadonlyMap<string, readonly BlockRule[]>;

/** What a patch gets as `customId` for this state: 0 when no rule matches. */
export function customIdOf(ids: BlockIds, state: string): number {
  if (ids.size === 0) return 0;
  const { name, properties } = parseState(state);
  const words = name.slice(name.indexOf(':') + 1).split('_');
  const keys = [name, ...words.map((_, i) => `*_${words.slice(i).join('_')}`)];
  let first: BlockRule | undefined;
  for (const key of keys) {
    // As in Iris, a property that the block does not have is ignored.
    const rule = ids
      .get(key)
      ?.find((rule) =>
        rule.properties.every(([key, values]) => !(key in properties) || values.includes(properties[key])),
      );
    if (rule && (!first || rule.order < first.order)) first = rule;
  }
  return first?.id ?? 0;
}
