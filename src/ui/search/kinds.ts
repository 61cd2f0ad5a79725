import type { SearchKind } from '../../inspect/search/findings';

export const KINDS: { value: SearchKind; label: string; example: string; hint: string }[] = [
  {
    value: 'block',
    label: 'Blocks',
    example: 'diamond ore',
    hint: 'Part of a name, an exact id, “zombie spawner”, or a state like chest[type=single].',
  },
  { value: 'item', label: 'Items', example: 'elytra', hint: 'By id or given name, in any container or inventory.' },
  { value: 'entity', label: 'Entities', example: 'villager', hint: 'By type or given name. Players too.' },
  {
    value: 'sign',
    label: 'Signs',
    example: 'home',
    hint: 'Words on either side. Leave it empty for all that have any.',
  },
  { value: 'biome', label: 'Biomes', example: 'cherry grove', hint: 'Leave it empty for all biomes.' },
  { value: 'structure', label: 'Structures', example: 'village', hint: 'Leave it empty for all structures.' },
];
