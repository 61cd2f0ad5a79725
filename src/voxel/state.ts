export interface BlockState {
  /** With its namespace. */
  name: string;
  properties: Readonly<Record<string, string>>;
}

export function withNamespace(name: string): string {
  return name.includes(':') ? name : `minecraft:${name}`;
}

/** `minecraft:oak_stairs[facing=east,half=top]`: properties sorted by name, and no brackets when there are none. */
export function formatState(name: string, properties: Readonly<Record<string, string>> = {}): string {
  const pairs = Object.keys(properties)
    .sort()
    .map((key) => `${key}=${properties[key]}`);
  return pairs.length === 0 ? withNamespace(name) : `${withNamespace(name)}[${pairs.join(',')}]`;
}

export function parseState(text: string): BlockState {
  const open = text.indexOf('[');
  const properties: Record<string, string> = Object.create(null);
  if (open < 0) return { name: withNamespace(text), properties };
  for (const pair of text.slice(open + 1, text.endsWith(']') ? -1 : undefined).split(',')) {
    const equals = pair.indexOf('=');
    if (equals > 0) properties[pair.slice(0, equals).trim()] = pair.slice(equals + 1).trim();
  }
  return { name: withNamespace(text.slice(0, open)), properties };
}

export function isAirName(name: string): boolean {
  return name === 'minecraft:air' || name === 'minecraft:cave_air' || name === 'minecraft:void_air';
}
