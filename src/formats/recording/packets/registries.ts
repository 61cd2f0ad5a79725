import { listAt, numberAt, type Plain, stringAt, valueAt } from '../../../nbt/plain';
import { withNamespace } from '../../../voxel/state';
import type { WorldShape } from '../protocol/chunk-packet';
import type { PacketReader } from '../protocol/reader';
import { V1_17, V1_18 } from '../protocol/releases';
import type { Version } from '../protocol/version';

const DIMENSION_TYPES = 'minecraft:dimension_type';
const BIOMES = 'minecraft:worldgen/biome';
const CLOCKS = 'minecraft:world_clock';
const VANILLA_TYPES = ['overworld', 'overworld_caves', 'the_end', 'the_nether'].map(withNamespace);
const MAX_ID = 0xffff;

/** The game's data-driven registries that we use: dimension types, biomes and clocks. */
export class Registries {
  private readonly names = new Map<string, string[]>();
  private readonly dimensionTypes = new Map<string, Plain>();

  constructor(private readonly version: Version) {
    this.names.set(DIMENSION_TYPES, VANILLA_TYPES).set(BIOMES, version.biomes);
  }

  get biomes(): string[] {
    return this.names.get(BIOMES) ?? [];
  }

  /** From 26.1 there are several clocks. This one moves the sun. */
  get dayClock(): number {
    return Math.max(0, this.names.get(CLOCKS)?.indexOf('minecraft:overworld') ?? 0);
  }

  /** 1.16.2 to 1.20.4: all registries in one tag. */
  addCodec(codec: Plain | undefined): void {
    for (const registry of [DIMENSION_TYPES, BIOMES]) {
      const names: string[] = [];
      for (const entry of listAt(codec, registry, 'value')) {
        const [id, name] = [numberAt(entry, 'id') ?? -1, stringAt(entry, 'name')];
        if (id < 0 || id > MAX_ID || name === undefined) continue;
        names[id] = withNamespace(name);
        this.addElement(registry, name, valueAt(entry, 'element'));
      }
      if (names.length > 0) this.names.set(registry, names);
    }
  }

  /** From 1.20.5: one registry, whose entries have no data where the client has its own. */
  readRegistry(reader: PacketReader): void {
    const registry = withNamespace(reader.string());
    if (registry !== DIMENSION_TYPES && registry !== BIOMES && registry !== CLOCKS) return;
    const names = reader.list(() => {
      const name = reader.string();
      if (reader.bool()) this.readElement(reader, registry, name);
      return withNamespace(name);
    });
    this.names.set(registry, names);
  }

  /** ReplayMod adds the data that those entries lack, in a message of its own. */
  readEnabledPacks(reader: PacketReader): void {
    reader.list(() => {
      const registry = withNamespace(reader.string());
      reader.list(() => this.readElement(reader, registry, reader.string()));
    });
  }

  typeName(id: number): string {
    return this.names.get(DIMENSION_TYPES)?.[id] ?? VANILLA_TYPES[0];
  }

  /** The shape of a dimension type, from its data if there is any and else as in the unmodified game. */
  shape(name: string, element = this.dimensionTypes.get(name)): WorldShape {
    const { protocol } = this.version;
    const isOverworld = name !== 'minecraft:the_nether' && name !== 'minecraft:the_end';
    const isTall = isOverworld && protocol >= V1_18;
    const sized = protocol >= V1_17 ? element : undefined;
    const minY = numberAt(sized, 'min_y') ?? (isTall ? -64 : 0);
    const height = numberAt(sized, 'height') ?? (isTall ? 384 : 256);
    if (!(height >= 16 && height <= 4096 && Math.abs(minY) <= 4096))
      throw new Error('the world has an impossible height');
    return {
      minSection: minY >> 4,
      sectionCount: height >> 4,
      hasSky: (numberAt(element, 'has_skylight') ?? Number(isOverworld)) !== 0,
    };
  }

  private readElement(reader: PacketReader, registry: string, name: string): void {
    if (registry === DIMENSION_TYPES) this.addElement(registry, name, reader.nbt());
    else reader.skipNbt();
  }

  private addElement(registry: string, name: string, element: Plain | undefined): void {
    if (registry === DIMENSION_TYPES && element !== undefined) this.dimensionTypes.set(withNamespace(name), element);
  }
}
