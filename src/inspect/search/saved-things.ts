import type { Vec3 } from '../../voxel/camera';
import type { Structure } from '../../world/records';
import { type Saved, signOf } from '../../world/saved';
import { textOf } from '../../world/text';
import { capitalized, modOf, titleOf } from '../../world/titles';
import { eachStack, inventoriesOf } from '../items';
import { distanceTo } from '../scan/patches';
import { type PluginValue, pluginValuesOf } from '../server/plugin-data';
import type { Findings, SearchQuery } from './findings';
import { idMatcher, type Matcher, wordsMatcher } from './matching';

const MAX_SHOWN_CHARACTERS = 200;

function clipped(text: string): string {
  return text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}…` : text;
}

/** For the middle of a sentence, as `shulker box “Loot”`. */
function labelOf({ id, name }: Pick<Saved, 'id' | 'name'>): string {
  const kind = titleOf(id).toLowerCase();
  return name.length > 0 ? `${kind} “${textOf(name)}”` : kind;
}

/** Tests what a save keeps beside its blocks, and writes down what matches. */
export class ThingSearch {
  private readonly matchesId: Matcher;
  private readonly matchesWords: Matcher;

  constructor(
    private readonly query: SearchQuery,
    private readonly out: Findings,
  ) {
    this.matchesId = idMatcher(query.text);
    this.matchesWords = wordsMatcher(query.text);
  }

  /** A block entity, an entity or a player. */
  saved(dimension: string, saved: Saved): void {
    const { kind } = this.query;
    const at: Vec3 = [Math.floor(saved.x), Math.floor(saved.y), Math.floor(saved.z)];
    if (kind === 'item') this.items(dimension, at, saved);
    else if (kind === 'sign') this.sign(dimension, at, saved);
    else if (kind === 'data') this.pluginValues(dimension, at, labelOf(saved), pluginValuesOf(saved.nbt));
    else if (kind === 'entity' && this.matchesThing(saved)) {
      this.out.count(saved.id);
      this.add(dimension, at, capitalized(labelOf(saved)), modOf(saved.id));
    }
  }

  structure(dimension: string, { id, box }: Structure, detail: string): void {
    if (!this.matchesId(id)) return;
    this.out.count(id);
    this.add(dimension, [0, 1, 2].map((axis) => (box[axis] + box[axis + 3]) >> 1) as Vec3, titleOf(id), detail);
  }

  pluginValues(dimension: string, at: Vec3 | null, holder: string, values: readonly PluginValue[]): void {
    const isOnePlugin = /^[^\s:]+:$/.test(this.query.text.trim());
    for (const { plugin, key, value, item } of values) {
      if (!(isOnePlugin ? this.matchesId(key) : this.matchesWords(`${key} = ${value}`))) continue;
      this.out.count(plugin);
      this.add(
        dimension,
        at,
        `${key} = ${value}`,
        item ? `On ${titleOf(item).toLowerCase()} in ${holder}` : `On ${holder}`,
      );
    }
  }

  private matchesThing({ id, name }: Pick<Saved, 'id' | 'name'>): boolean {
    return this.matchesId(id) || (name.length > 0 && this.matchesWords(textOf(name)));
  }

  /** Like stacks in one place make one hit. */
  private items(dimension: string, at: Vec3, holder: Saved): void {
    const sums = new Map<string, { label: string; place: string; count: number }>();
    for (const { key, stacks } of inventoriesOf(holder.nbt, holder.dataVersion)) {
      for (const [stack, within] of eachStack(stacks)) {
        if (!this.matchesThing(stack)) continue;
        this.out.count(stack.id, stack.count);
        const outer = key === 'EnderItems' ? `the ender chest of ${labelOf(holder)}` : labelOf(holder);
        const chain = [...within.map(labelOf).reverse(), outer].join(' in ');
        const [label, place] = [
          capitalized(labelOf(stack)),
          holder.id === 'minecraft:item' && within.length === 0 ? 'Dropped' : `In ${chain}`,
        ];
        const count = (sums.get(label + place)?.count ?? 0) + stack.count;
        sums.set(label + place, { label, place, count });
      }
    }
    for (const { label, place, count } of sums.values()) this.add(dimension, at, `${count} × ${label}`, place);
  }

  private sign(dimension: string, at: Vec3, saved: Saved): void {
    const sides = signOf(saved).map(({ lines }) => lines.map(textOf).filter((line) => line.trim() !== ''));
    // A long word may run on into the next line.
    const matches = (lines: string[]): boolean => [' ', ''].some((gap) => this.matchesWords(lines.join(gap)));
    const written = sides.filter((lines) => lines.length > 0);
    if (!written.some(matches)) return;
    this.out.count(saved.id);
    this.add(dimension, at, written.map((lines) => lines.join(' ')).join(' | '), '');
  }

  private add(dimension: string, at: Vec3 | null, title: string, detail: string): void {
    const distance = at ? distanceTo(this.query.origin, dimension, ...at) : 0;
    this.out.add({ dimension, at, title: clipped(title), detail: clipped(detail), distance });
  }
}
