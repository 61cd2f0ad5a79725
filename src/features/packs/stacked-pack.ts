import type { Pack, PackKind, PackSource } from '../../blocks/packs/pack';
import { objectOf } from '../../files/json-values';
import { plainLine } from '../../world/text';

export interface StackedPack {
  /** Changes when the pack is dropped again, since its files may have. */
  id: string;
  source: PackSource;
  kind: PackKind;
  description: string;
  icon: Blob | null;
  enabled: boolean;
}

const MAX_ICON_BYTES = 1 << 20;
const MAX_DESCRIPTION = 160;

export async function toStacked({ source, kind, folder, meta }: Pack): Promise<StackedPack> {
  const icon = await folder.read('pack.png', MAX_ICON_BYTES).catch(() => null);
  return {
    id: crypto.getRandomValues(new BigUint64Array(1))[0].toString(36),
    source,
    kind,
    description: plainLine(objectOf(meta.pack).description).replace(/\s+/g, ' ').trim().slice(0, MAX_DESCRIPTION),
    icon: icon && new Blob([new Uint8Array(icon)], { type: 'image/png' }),
    enabled: true,
  };
}

const LAYER: Record<PackKind, number> = { resources: 0, data: 0, mod: 1, game: 2 };

/** As in the game, packs go over mods and mods over the game. A pack of the same name keeps its place. */
export function withPack(stack: readonly StackedPack[], pack: StackedPack): StackedPack[] {
  const same = stack.findIndex(({ source }) => source.name === pack.source.name);
  if (same >= 0) return stack.with(same, pack);
  const below = stack.findIndex(({ kind }) => LAYER[kind] >= LAYER[pack.kind]);
  return stack.toSpliced(below < 0 ? stack.length : below, 0, pack);
}
