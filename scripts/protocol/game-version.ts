/** All that a recording of one game version needs, before it is packed. */
export interface GameVersion {
  protocol: number;
  name: string;
  /** Packet names by id. */
  configuration: string[];
  play: string[];
  /** In state id order, each as `name` or `name property=value,value property=value,value`. Empty before 1.13. */
  blocks: string[];
  /** Each of these is by id, with '' for an id that is not used. */
  items: string[];
  entities: string[];
  /** Before 1.14, entities that are not mobs have a numbering of their own. */
  objects: string[];
  biomes: string[];
  /** How each type of entity metadata is written. */
  metadata: string[];
}

export function byId(entries: Iterable<readonly [id: number, name: string]>): string[] {
  const names: string[] = [];
  for (const [id, name] of entries) names[id] = name;
  return Array.from(names, (name) => name ?? '');
}
