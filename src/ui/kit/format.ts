/** The first use of `toLocaleString` holds the page up for longer than a frame. */
export function formatCount(count: number): string {
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en');
}

/** Like "1 chunk" or "1,024 chunks". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const unit = units.findLastIndex((_, i) => i === 0 || bytes >= 999.5 * 1000 ** (i - 1));
  const amount = bytes / 1000 ** unit;
  return `${amount.toFixed(unit > 0 && amount < 99.95 ? 1 : 0)} ${units[unit]}`;
}

export function formatDate(unixMs: number): string {
  return new Date(unixMs).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

const VANILLA_DIMENSIONS = new Map([
  ['minecraft:overworld', 'Overworld'],
  ['minecraft:the_nether', 'Nether'],
  ['minecraft:the_end', 'End'],
]);

export function dimensionName(id: string): string {
  return VANILLA_DIMENSIONS.get(id) ?? id.replace(/^minecraft:/, '');
}
