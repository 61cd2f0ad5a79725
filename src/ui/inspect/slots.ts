import type { Stack } from '../../inspect/items';

interface SlotGrid {
  columns: number;
  /** Row by row. */
  cells: (Stack | null)[];
}

const COLUMNS = 9;
/** A mod's container may number its slots in the thousands. Past this, stacks are packed together. */
const MAX_SLOTS = 162;
const SHAPES: [RegExp, slots: number, columns: number][] = [
  [/hopper/, 5, COLUMNS],
  [/dispenser|dropper|crafter/, 9, 3],
  [/furnace$|smoker/, 3, COLUMNS],
  [/chest$|barrel|shulker_box|chest_(minecart|boat|raft)/, 27, COLUMNS],
];
const PLAYER_SLOTS = 36;

/** Lays stacks out as the game does. Those with no place in the grid, such as armour, follow it. */
export function slotGrid(recordId: string, key: string, stacks: readonly Stack[], slots?: number): SlotGrid {
  const isPlayers = recordId === 'minecraft:player' && key === 'Inventory';
  const shape =
    key === 'Items' || key === 'EnderItems'
      ? SHAPES.find(([pattern]) => pattern.test(key === 'Items' ? recordId : 'chest'))
      : undefined;
  const cells: (Stack | null)[] = Array(isPlayers ? PLAYER_SLOTS : (slots ?? shape?.[1] ?? 0)).fill(null);
  const rest: Stack[] = [];
  for (const stack of stacks) {
    const { slot } = stack;
    const fits = Number.isInteger(slot) && slot >= 0 && slot < (isPlayers ? PLAYER_SLOTS : MAX_SLOTS);
    // A player's first nine slots are the hotbar, which is the bottom row.
    const place = isPlayers ? (slot + PLAYER_SLOTS - COLUMNS) % PLAYER_SLOTS : slot;
    if (fits && !cells[place]) cells[place] = stack;
    else rest.push(stack);
  }
  return { columns: shape?.[2] ?? COLUMNS, cells: [...Array.from(cells, (cell) => cell ?? null), ...rest] };
}
