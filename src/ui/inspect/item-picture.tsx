import {
  Apple,
  Axe,
  Beef,
  Bird,
  Bone,
  Book,
  BowArrow,
  Carrot,
  Circle,
  Clock,
  Compass,
  Disc3,
  Egg,
  Feather,
  Fish,
  FishingRod,
  Flame,
  FlaskRound,
  Footprints,
  Gem,
  HardHat,
  type LucideIcon,
  Map as MapIcon,
  MoveUpRight,
  PaintBucket,
  Pickaxe,
  RectangleHorizontal,
  Rocket,
  Scissors,
  Shield,
  Shirt,
  ShoppingBag,
  Shovel,
  Sparkles,
  Sprout,
  Sword,
  Tag,
  Wheat,
} from 'lucide-react';
import type { ReactElement } from 'react';
import type { Icon } from '../../inspect/details/icons';
import { titleOf } from '../../world/titles';

const MATERIALS: [RegExp, string][] = [
  [/diamond|prismarine|pearl/, '#5fe3d6'],
  [/gold|blaze|honey|totem|wheat|glowstone/, '#f4d35a'],
  [/emerald|seeds|slime|melon|experience/, '#6fdc7a'],
  [/redstone|apple|beef|pork|mutton|flesh|berries/, '#ff8c82'],
  [/lapis|potion|water/, '#8fb2ff'],
  [/netherite|ender|amethyst|enchanted|shulker|elytra/, '#cba6f5'],
  [/wood|stick|leather|bread|copper|bow|book|bundle|carrot|lava/, '#dcae7c'],
];

/** Each key lists the last words of the items' names. */
const KINDS: Record<string, LucideIcon> = {
  sword: Sword,
  pickaxe: Pickaxe,
  axe: Axe,
  shovel: Shovel,
  'bow crossbow': BowArrow,
  'arrow spear trident': MoveUpRight,
  shield: Shield,
  helmet: HardHat,
  chestplate: Shirt,
  elytra: Bird,
  boots: Footprints,
  book: Book,
  map: MapIcon,
  compass: Compass,
  clock: Clock,
  shears: Scissors,
  bucket: PaintBucket,
  bundle: ShoppingBag,
  tag: Tag,
  rocket: Rocket,
  'potion bottle': FlaskRound,
  'diamond emerald lazuli quartz shard crystals': Gem,
  'ingot brick': RectangleHorizontal,
  'redstone dust gunpowder powder sugar': Sparkles,
  'pearl ball snowball nugget': Circle,
  'coal charcoal steel charge': Flame,
  apple: Apple,
  carrot: Carrot,
  'beef porkchop mutton chicken rabbit flesh': Beef,
  'cod salmon fish pufferfish': Fish,
  wheat: Wheat,
  seeds: Sprout,
  egg: Egg,
  bone: Bone,
  feather: Feather,
};
const SYMBOLS = new Map(
  Object.entries(KINDS).flatMap(([words, symbol]) => words.split(' ').map((word) => [word, symbol] as const)),
);

/** A block's texture, else a symbol in the colour of the item's material, else the first letters of its name. */
export function ItemPicture({ id, icon }: { id: string; icon?: Icon }): ReactElement {
  if (icon) {
    const draw = (canvas: HTMLCanvasElement | null): void =>
      canvas?.getContext('2d')?.putImageData(new ImageData(icon.pixels, icon.size), 0, 0);
    return <canvas ref={draw} width={icon.size} height={icon.size} />;
  }
  const word = id.split(/[:_]/).at(-1) ?? '';
  const Picture = /music_disc/.test(id) ? Disc3 : /fishing_rod/.test(id) ? FishingRod : SYMBOLS.get(word);
  const style = { color: MATERIALS.find(([pattern]) => pattern.test(id))?.[1] };
  return Picture ? (
    <Picture style={style} />
  ) : (
    <span className="inventory-letters" style={style}>
      {titleOf(word).slice(0, 3)}
    </span>
  );
}
