import VERSIONS from './generated/versions.json';

/** The names behind one game version's numbers. Every list is by id, with '' for an id that is not used. */
export interface Version {
  protocol: number;
  name: string;
  /** Packets, by minecraft-data's names. */
  configuration: string[];
  play: string[];
  /** In the order of their state ids; empty before 1.13. */
  blocks: BlockKind[];
  items: string[];
  entities: string[];
  /** Before 1.14, the entities that are not mobs. */
  objects: string[];
  /** From 1.18: what biome ids mean when a recording has no registry. */
  biomes: string[];
  /** How each type of entity metadata is written. */
  metadata: string[];
}

export interface BlockKind {
  name: string;
  /** The last one changes fastest from one state id to the next. */
  properties: [name: string, values: string[]][];
}

type Table = Record<Exclude<keyof Version, 'protocol' | 'name'>, number[]>;

const versions = VERSIONS as unknown as Record<number, [name: string, file: number] | undefined>;

/** Oldest first. */
export const PROTOCOLS: readonly number[] = Object.keys(versions).map(Number);

/** Snapshots have numbers from here up. */
const FIRST_SNAPSHOT = 0x40000000;

export function versionName(protocol: number): string | null {
  return versions[protocol]?.[0] ?? null;
}

function unknownProtocol(protocol: number): Error {
  const newest = PROTOCOLS[PROTOCOLS.length - 1];
  const kind =
    protocol >= FIRST_SNAPSHOT ? 'a snapshot' : protocol > newest ? 'a newer game' : 'an old game or a snapshot';
  return new Error(
    `it uses protocol ${protocol}, of ${kind}. Lodescope plays the releases from 1.8 (${PROTOCOLS[0]}) to ${versionName(newest)} (${newest})`,
  );
}

export async function loadVersion(protocol: number): Promise<Version> {
  const known = versions[protocol];
  if (!known) throw unknownProtocol(protocol);
  const [shared, own] = await Promise.all([
    import('./generated/words.json'),
    import(`./generated/protocol-${known[1]}.json`),
  ]);
  const { words, propertySets } = shared.default;
  const table: Table = own.default;
  function list(runs: number[]): string[] {
    const names: string[] = [];
    for (let i = 0; i < runs.length; i += 2) names.push(...words.slice(runs[i], runs[i] + runs[i + 1]));
    return names;
  }
  let blocks: BlockKind[] | undefined;
  return {
    protocol,
    name: known[0],
    configuration: list(table.configuration),
    play: list(table.play),
    // Indexing needs none of them, and a guess at the protocol tries every version.
    get blocks() {
      blocks ??= parseBlocks(list(table.blocks), propertySets);
      return blocks;
    },
    items: list(table.items),
    entities: list(table.entities),
    objects: list(table.objects),
    biomes: list(table.biomes),
    metadata: list(table.metadata),
  };
}

function parseBlocks(words: string[], propertySets: string[]): BlockKind[] {
  const sets = propertySets.map(parseProperties);
  return words.map((word) => {
    const [name, set] = word.split('/');
    return { name, properties: sets[Number(set)] ?? [] };
  });
}

function parseProperties(text: string): BlockKind['properties'] {
  return text.split(' ').map((property) => {
    const [name, values] = property.split('=');
    return [name, values.split(',')];
  });
}
