import type { PacketReader } from './reader';
import { V1_20_3 } from './releases';

const MAX_LENGTH = 1000;
const MAX_DEPTH = 32;

/** The game's language files are not here, so any other key is shown by its last words. */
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

function translated(key: string, fallback: unknown, parts: string[]): string {
  const phrase = PHRASES.get(key) ?? (typeof fallback === 'string' ? fallback : key.includes('%') ? key : null);
  if (phrase === null) {
    const words = key.replace(/^(commands?|chat|multiplayer|(block|item|entity)\.minecraft)\.|\.(title|name)$/g, '');
    return [words.replace(/[._]/g, ' '), parts.join(', ')].filter(Boolean).join(': ');
  }
  let next = 0;
  return phrase.slice(0, MAX_LENGTH).replace(/%(?:(\d)\$)?s/g, (_, at) => parts[at ? at - 1 : next++] ?? '');
}

function flatten(component: unknown, depth: number): string {
  if (component === undefined || component === null || depth > MAX_DEPTH) return '';
  if (typeof component !== 'object') return String(component).slice(0, MAX_LENGTH);
  const each = (list: unknown): string[] =>
    Array.isArray(list) || ArrayBuffer.isView(list)
      ? Array.from(list as unknown[], (item) => flatten(item, depth + 1))
      : [];
  const fields = component as Record<string, unknown>;
  let text: string;
  if (Array.isArray(component)) text = each(component).join('');
  else if (typeof fields.translate === 'string')
    text = translated(fields.translate, fields.fallback, each(fields.with));
  else text = flatten(fields.text ?? fields[''] ?? fields.keybind ?? fields.selector, depth + 1);
  return (text + each(fields.extra).join('')).slice(0, MAX_LENGTH);
}

/** The words of a text component, without its colours, links or formatting codes. */
export function plainText(component: unknown): string {
  return flatten(component, 0).replace(/§./g, '');
}

export function readText(reader: PacketReader): string {
  if (reader.protocol >= V1_20_3) return plainText(reader.nbt());
  const text = reader.string();
  try {
    return plainText(JSON.parse(text));
  } catch {
    // Old clients accept bare words.
    return plainText(text);
  }
}
