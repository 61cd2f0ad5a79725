import { readFileSync } from 'node:fs';
import { formatState } from '../../src/voxel/state';

export const VANILLA_BLOCKS = readFileSync(new URL('generated/vanilla-blocks.txt', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((row) => {
    const [name, light, ...properties] = row.split(' ');
    return { name, light: Number(light), properties: properties.map((property) => property.split(/[=|]/)) };
  });

/** Every combination of the block's properties. */
export function statesOf({ name, properties }: (typeof VANILLA_BLOCKS)[number]): string[] {
  let combinations: Record<string, string>[] = [{}];
  for (const [key, ...values] of properties) {
    combinations = combinations.flatMap((others) => values.map((value) => ({ ...others, [key]: value })));
  }
  return combinations.map((combination) => formatState(name, combination));
}
