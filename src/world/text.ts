// The game's text components: chat, signs, names and descriptions.

interface TextStyle {
  /** Always `#rrggbb`, so it is safe in a style. */
  color?: string;
  bold?: boolean;
  italic?: boolean;
  underlined?: boolean;
  strikethrough?: boolean;
  obfuscated?: boolean;
}

export interface Span extends TextStyle {
  text: string;
}

/** From 25w02a, before 1.21.5, text is stored as NBT, and a string is only its own words. */
const TEXT_AS_NBT = 4298;
const MAX_DEPTH = 32;
const MAX_SPANS = 2000;
const MAX_LINE_LENGTH = 1000;

/** We have none of the game's language files, so any other translation key is shown by its last words. */
const PHRASES = new Map([
  ['chat.type.text', '<%s> %s'],
  ['chat.type.announcement', '[%s] %s'],
  ['chat.type.admin', '[%s: %s]'],
  ['chat.type.emote', '* %s %s'],
  ['chat.square_brackets', '[%s]'],
  ['chat.type.advancement.task', '%s earned %s'],
  ['chat.type.advancement.goal', '%s earned %s'],
  ['chat.type.advancement.challenge', '%s earned %s'],
  ['chat.type.achievement', '%s earned %s'],
  ['multiplayer.player.joined', '%s joined'],
  ['multiplayer.player.left', '%s left'],
]);

/** In the order of the codes §0 to §f. */
const COLOURS = new Map([
  ['black', '#000000'],
  ['dark_blue', '#0000aa'],
  ['dark_green', '#00aa00'],
  ['dark_aqua', '#00aaaa'],
  ['dark_red', '#aa0000'],
  ['dark_purple', '#aa00aa'],
  ['gold', '#ffaa00'],
  ['gray', '#aaaaaa'],
  ['dark_gray', '#555555'],
  ['blue', '#5555ff'],
  ['green', '#55ff55'],
  ['aqua', '#55ffff'],
  ['red', '#ff5555'],
  ['light_purple', '#ff55ff'],
  ['yellow', '#ffff55'],
  ['white', '#ffffff'],
]);
const COLOURS_BY_CODE = [...COLOURS.values()];
const FLAGS = { k: 'obfuscated', l: 'bold', m: 'strikethrough', n: 'underlined', o: 'italic' } as const;
/** Bukkit spells any colour as §x and six digits, each with its own §. */
const CODE = /§(x(?:§[0-9a-f]){6}|.?)/gis;

/** Text in any stored form: JSON in a string, NBT, or plain words with § codes. */
export function spansOf(stored: unknown, dataVersion = 0): Span[] {
  const spans: Span[] = [];
  addComponent(typeof stored === 'string' && dataVersion < TEXT_AS_NBT ? fromJson(stored) : stored, {}, 0, spans);
  return spans;
}

export function textOf(spans: readonly Span[]): string {
  return spans.map(({ text }) => text).join('');
}

export function plainText(stored: unknown, dataVersion = 0): string {
  return textOf(spansOf(stored, dataVersion));
}

/** The first 1,000 characters of a component that is already parsed, so that a string is never taken for JSON. */
export function plainLine(component: unknown, depth = 0): string {
  const spans: Span[] = [];
  addComponent(component, {}, depth, spans);
  return textOf(spans).slice(0, MAX_LINE_LENGTH);
}

/** Older versions and plugins store bare words in the same places, and `[Private]` is not JSON. */
function fromJson(text: string): unknown {
  if (text === 'null') return '';
  if (!/^\s*(["{]|\[\s*["{])/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Returns the component's own style. */
function addComponent(component: unknown, outer: TextStyle, depth: number, spans: Span[]): TextStyle {
  if (component === undefined || component === null || depth > MAX_DEPTH || spans.length >= MAX_SPANS) return outer;
  if (typeof component !== 'object') {
    addWords(String(component), outer, spans);
    return outer;
  }
  if (Array.isArray(component)) {
    // The first of a list is the parent of the rest.
    const style = addComponent(component[0], outer, depth + 1, spans);
    for (const item of component.slice(1)) addComponent(item, style, depth + 1, spans);
    return style;
  }
  const fields = component as Record<string, unknown>;
  const style = styleOf(fields, outer);
  const own = fields.text ?? fields[''] ?? translated(fields, depth) ?? fields.keybind ?? fields.selector;
  addComponent(own, style, depth + 1, spans);
  if (Array.isArray(fields.extra)) for (const item of fields.extra) addComponent(item, style, depth + 1, spans);
  return style;
}

function translated({ translate: key, fallback, with: given }: Record<string, unknown>, depth: number): string | null {
  if (typeof key !== 'string') return null;
  // NBT stores a list of numbers as a typed array.
  const isList = Array.isArray(given) || ArrayBuffer.isView(given);
  const parts = isList ? Array.from(given as unknown[], (part) => plainLine(part, depth + 1)) : [];
  const phrase = PHRASES.get(key) ?? (typeof fallback === 'string' ? fallback : key.includes('%') ? key : null);
  if (phrase === null) {
    const words = key.replace(/^(commands?|chat|multiplayer|(block|item|entity)\.minecraft)\.|\.(title|name)$/g, '');
    return [words.replace(/[._]/g, ' '), parts.join(', ')].filter(Boolean).join(': ').slice(0, MAX_LINE_LENGTH);
  }
  let next = 0;
  const fill = (_: string, place?: string): string => parts[place ? Number(place) - 1 : next++] ?? '';
  return phrase
    .slice(0, MAX_LINE_LENGTH)
    .replace(/%(?:(\d)\$)?s/g, fill)
    .slice(0, MAX_LINE_LENGTH);
}

function styleOf(fields: Record<string, unknown>, outer: TextStyle): TextStyle {
  const style = { ...outer };
  const name = typeof fields.color === 'string' ? fields.color.toLowerCase() : '';
  const color = /^#[0-9a-f]{6}$/.test(name) ? name : COLOURS.get(name);
  if (color) style.color = color;
  for (const flag of Object.values(FLAGS)) {
    if (fields[flag] !== undefined) style[flag] = Boolean(fields[flag]) && fields[flag] !== 'false';
  }
  return style;
}

function addWords(words: string, base: TextStyle, spans: Span[]): void {
  let style = base;
  for (const [index, part] of words.split(CODE).entries()) {
    if (index % 2 === 1) style = afterCode(part.toLowerCase(), style, base);
    else if (part !== '' && spans.length < MAX_SPANS) spans.push({ ...style, text: part });
  }
}

function afterCode(code: string, style: TextStyle, base: TextStyle): TextStyle {
  if (code.length > 2) return { color: `#${code.slice(1).replaceAll('§', '')}` };
  if (/^[0-9a-f]$/.test(code)) return { color: COLOURS_BY_CODE[Number.parseInt(code, 16)] };
  if (code in FLAGS) return { ...style, [FLAGS[code as keyof typeof FLAGS]]: true };
  return code === 'r' ? base : style;
}
