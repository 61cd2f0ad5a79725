/** `minecraft:oak_stairs` is "Oak stairs", and `EnderItems` "Ender items". */
export function titleOf(id: string): string {
  const words = id
    .slice(id.indexOf(':') + 1)
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ')
    .toLowerCase();
  return capitalized(words);
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The namespace of an id, which its title leaves out. Empty for the game's own. */
export function modOf(id: string): string {
  return id.startsWith('minecraft:') ? '' : id.slice(0, Math.max(0, id.indexOf(':')));
}
