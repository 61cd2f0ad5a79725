export interface Destination {
  x: number;
  z: number;
  /** Left out for "on the ground". */
  y?: number;
  facing?: { yaw: number; pitch: number };
  dimension?: string;
}

export const WORLD_BORDER = 30_000_000;
const LONGEST_TEXT = 10_000;
const HOW = 'Type X and Z, or X, Y and Z, like 120 64 -300.';

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
/** A number as the game writes it, perhaps relative or with a type suffix, that is not part of a name. */
const COORDINATE = new RegExp(String.raw`(?<![\w.])(~(?:${NUMBER})?|${NUMBER})[df]?(?!\w)`, 'gi');
const LABELLED = new RegExp(String.raw`(?<![a-z])([xyz])["']?\s*[:=]?\s*(${NUMBER})`, 'gi');

/**
 * Reads a place as people type or paste it: bare numbers, lines of the debug screen, commands, the answer of
 * `/locate`, or a region file's name. `here` is what `~` stands for. Throws an error that says what to type.
 */
export function parseDestination(input: string, here: { x: number; y: number; z: number }): Destination {
  if (input.length > LONGEST_TEXT) throw new Error(`That text is too long. ${HOW}`);
  const text = input.normalize('NFKC').replace(/[−–‒—]/g, '-');
  const destination = fromDebugLine(text) ?? fromNamedArea(text) ?? fromWords(text, here);
  const { x, y = 0, z } = destination;
  if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= WORLD_BORDER)) {
    throw new Error('That is beyond the world border, 30,000,000 blocks out.');
  }
  return destination;
}

function fromDebugLine(text: string): Destination | null {
  const match = /XYZ:\s*([-\d.,]+)\s*\/\s*([-\d.,]+)\s*\/\s*([-\d.,]+)/i.exec(text);
  if (!match) return null;
  // Old versions write the decimal mark of the system's language.
  const [x, y, z] = match.slice(1).map((number) => Number.parseFloat(number.replace(',', '.')));
  return [x, y, z].some(Number.isNaN) ? null : { x, y, z };
}

function fromNamedArea(text: string): Destination | null {
  const block = /Block:\s*(-?\d+)[, ]+(-?\d+)[, ]+(-?\d+)/.exec(text);
  if (block) return { x: Number(block[1]), y: Number(block[2]), z: Number(block[3]) };
  // The debug screen of older versions has "Chunk: <place in the chunk> in <chunk>".
  const chunk = /^\s*chunk\W*?(?:\d+ \d+ \d+ in )?(-?\d+)[, ]+(?:-?\d+[, ]+)?(-?\d+)/i.exec(text);
  const area = chunk ?? /\br\.(-?\d+)\.(-?\d+)\b/i.exec(text);
  const size = chunk ? 16 : 512;
  return area && { x: (Number(area[1]) + 0.5) * size, z: (Number(area[2]) + 0.5) * size };
}

function fromWords(text: string, here: { x: number; y: number; z: number }): Destination {
  const dimension = /\bexecute\s+in\s+([\w.:/-]+)/i.exec(text)?.[1];
  const command = /\b(tp|tppos|teleport|setblock|summon)\s+(?:@\w(?:\[.*?\])?)?([^[{]*)/i.exec(text);
  const words = withoutGroupingCommas(command?.[2] ?? text.replace(/\(\S+ blocks away\)/, ''));

  const labelled = new Map([...words.matchAll(LABELLED)].map(([, axis, value]) => [axis.toLowerCase(), value]));
  const found =
    labelled.has('x') && labelled.has('z')
      ? ['x', 'y', 'z'].flatMap((axis) => labelled.get(axis) ?? [])
      : [...words.matchAll(COORDINATE)].map((match) => match[1]);
  if (![2, 3, 5].includes(found.length)) throw new Error(HOW);

  const [x, y, z, yaw, pitch] = found.length === 2 ? [found[0], '~', found[1]] : found;
  const read = (word: string, base: number): number => (word[0] === '~' ? base + Number(word.slice(1)) : Number(word));
  return {
    x: read(x, here.x),
    z: read(z, here.z),
    ...(y !== '~' && { y: read(y, here.y) }),
    ...(pitch && !(yaw + pitch).includes('~') && { facing: { yaw: Number(yaw), pitch: Number(pitch) } }),
    ...(dimension && { dimension: dimension.includes(':') ? dimension : `minecraft:${dimension}` }),
  };
}

/** Where spaces or semicolons part the numbers, a comma inside one groups thousands or marks decimals. */
function withoutGroupingCommas(text: string): string {
  const numbers = text.split(/[\s;/]+/).filter((word) => /[\d~]/.test(word));
  if (numbers.length < 2 || /\d,[-~]/.test(text)) return text;
  return text
    .replace(/(?<![\d.,])\d{1,3}(,\d{3})+(?!\d)/g, (number) => number.replaceAll(',', ''))
    .replace(/\d+,\d+/g, (number) => {
      // "100,64 -300" may be three numbers or two.
      if (numbers.length === 2) throw new Error(`“${number}” could be one number or two. ${HOW}`);
      return number.replace(',', '.');
    });
}
