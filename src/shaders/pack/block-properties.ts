import { withNamespace } from '../../voxel/state';
import type { BlockIds, BlockRule } from '../block-ids';
import type { Property } from '../source/properties';

/** Reads `block.N = name namespace:name name:property=a,b %tag`. */
export function blockIdsOf(properties: readonly Property[]): BlockIds {
  const ids = new Map<string, BlockRule[]>();
  let order = 0;
  for (const { key, value } of properties) {
    const id = Number(/^block\.(\d+)$/.exec(key)?.[1]);
    if (Number.isNaN(id)) continue;
    for (const entry of value.split(/[\s"]+/)) {
      const parts = entry.split(':');
      const name = parts.filter((part) => !part.includes('=')).join(':');
      if (name === '') continue;
      const conditions = parts.filter((part) => part.includes('=')).map((part) => part.split('='));
      const rule: BlockRule = { id, order: order++, properties: conditions.map(([key, is]) => [key, is.split(',')]) };
      for (const key of name.startsWith('%') ? tagKeys(name) : [withNamespace(name)]) {
        if (!ids.get(key)?.push(rule)) ids.set(key, [rule]);
      }
    }
  }
  return ids;
}

/** A save holds no tags, so `%logs` is taken to mean the blocks whose name ends in `logs` or `log`. */
function tagKeys(tag: string): string[] {
  const word = tag.replace(/^.*[%:/]/, '');
  return [...new Set([word, word.replace(/s$/, '')])].map((ending) => `*_${ending}`);
}
