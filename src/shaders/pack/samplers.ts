const OLD_NAMES = ['gcolor', 'gdepth', 'gnormal', 'composite', 'gaux1', 'gaux2', 'gaux3', 'gaux4'];

/** The number of the colour buffer that a sampler of this name reads, or null. */
export function colortexOf(sampler: string): number | null {
  const number = /^colortex(\d+)$/.exec(sampler)?.[1] ?? OLD_NAMES.indexOf(sampler);
  return number === -1 ? null : Number(number);
}
